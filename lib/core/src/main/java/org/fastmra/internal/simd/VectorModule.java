package org.fastmra.internal.simd;

import java.lang.module.ModuleFinder;

/**
 * The module of the Vector API. A JVM that starts with it prints a warning that no flag of Java 17 turns off. So the
 * launcher exports the JDK's module loader instead, and the module is loaded later, as the JDK loads that of an agent.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String LOADER = "jdk.internal.module";

    private VectorModule() {}

    /** Loads the module if it is missing and the JVM allows that, and tells whether its classes can be used. */
    public static synchronized boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        if (!Object.class.getModule().isExported(LOADER, VectorModule.class.getModule())
                || ModuleFinder.ofSystem().find(NAME).isEmpty()) {
            return false;
        }
        try {
            Class.forName(LOADER + ".Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
