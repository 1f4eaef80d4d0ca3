package org.fastmra.kernel.internal.execution;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Swaps the code of loaded classes, as a debugger does for the stock JShell. Old objects and lambdas then call a
 * method's new body. It works where the kernel's jar was given to {@code -javaagent}.
 */
public final class Agent {
    private static volatile @Nullable Instrumentation instrumentation;

    private Agent() {}

    public static void premain(@Nullable String arguments, Instrumentation given) {
        instrumentation = given;
    }

    /** Redefines all of the classes or none, and tells which. */
    static boolean redefine(List<ClassDefinition> classes) {
        Instrumentation tool = instrumentation;
        if (tool == null) {
            return false;
        }
        try {
            tool.redefineClasses(classes.toArray(ClassDefinition[]::new));
            return true;
        } catch (UnsupportedOperationException | ClassNotFoundException | UnmodifiableClassException | LinkageError e) {
            // Members were added, removed or retyped.
            return false;
        }
    }

    /** Changes a class, named with slashes, when it is loaded. */
    public static void transform(String className, UnaryOperator<byte[]> change) {
        Instrumentation tool = instrumentation;
        if (tool != null) {
            tool.addTransformer(new ClassFileTransformer() {
                @Override
                public byte @Nullable [] transform(
                        ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] classFile) {
                    return className.equals(name) ? change.apply(classFile) : null;
                }
            });
        }
    }
}
