package org.fastmra.kernel.internal.execution;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import jdk.jshell.spi.ExecutionControl.ClassInstallException;
import org.jspecify.annotations.Nullable;

/** Loads the classes that JShell compiles, with checks for an interrupt woven in, and the jars that a user adds. */
final class SnippetLoader extends URLClassLoader {
    private final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();

    SnippetLoader() {
        super(new URL[0], SnippetLoader.class.getClassLoader());
    }

    List<Class<?>> load(ClassBytecodes[] classes) throws ClassInstallException {
        boolean[] done = new boolean[classes.length];
        List<Class<?>> loaded = new ArrayList<>();
        try {
            remember(classes);
            for (ClassBytecodes compiled : classes) {
                loaded.add(loadClass(compiled.name()));
                done[loaded.size() - 1] = true;
            }
            return loaded;
        } catch (ClassNotFoundException | LinkageError e) {
            throw new ClassInstallException(e.toString(), done);
        }
    }

    /** Changes loaded classes in place, and tells whether it could. If not, JShell makes new ones. */
    boolean redefine(ClassBytecodes[] classes) {
        List<ClassDefinition> definitions = new ArrayList<>();
        for (ClassBytecodes compiled : classes) {
            Class<?> type = findLoadedClass(compiled.name());
            byte[] before = classFiles.get(compiled.name());
            // Static initialisers do not run twice, so a changed one would be ignored in silence.
            if (type == null
                    || before == null
                    || (hasStaticState(type) && !Bytecode.sameCode(before, compiled.bytecodes()))) {
                return false;
            }
            definitions.add(new ClassDefinition(type, Bytecode.woven(compiled.bytecodes())));
        }
        boolean done = Agent.redefine(definitions);
        if (done) {
            remember(classes);
        }
        return done;
    }

    void addToClasspath(String classpath) {
        for (String entry : classpath.split(File.pathSeparator, -1)) {
            try {
                addURL(Path.of(entry).toUri().toURL());
            } catch (MalformedURLException e) {
                throw new IllegalArgumentException(entry + " cannot be put on the class path.", e);
            }
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] classFile = classFiles.get(name);
        if (classFile == null) {
            return super.findClass(name);
        }
        byte[] woven = Bytecode.woven(classFile);
        return defineClass(name, woven, 0, woven.length);
    }

    /** Libraries that inspect or ship code, such as Spark, ask for class files by name. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] classFile = classFiles.get(name.replaceFirst("\\.class$", "").replace('/', '.'));
        return classFile == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(classFile);
    }

    private void remember(ClassBytecodes[] classes) {
        for (ClassBytecodes compiled : classes) {
            classFiles.put(compiled.name(), compiled.bytecodes());
        }
    }

    private static boolean hasStaticState(Class<?> type) {
        return !Variables.isWrapper(type)
                && Arrays.stream(type.getDeclaredFields()).anyMatch(field -> Modifier.isStatic(field.getModifiers()));
    }
}
