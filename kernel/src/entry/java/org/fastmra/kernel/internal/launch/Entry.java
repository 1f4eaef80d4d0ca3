package org.fastmra.kernel.internal.launch;

/** The way into the {@link Launcher}. It alone is compiled for Java 8, so that an old Java can say what is wrong. */
public final class Entry {
    private static final int OLDEST = 17;

    private Entry() {}

    public static void main(String[] args) {
        String version = System.getProperty("java.specification.version");
        int release = Integer.parseInt(version.startsWith("1.") ? version.substring(2) : version);
        if (release < OLDEST) {
            System.err.println("fastmra: " + System.getProperty("java.home") + " is Java " + release
                    + "; set JAVA_HOME to a JDK of version " + OLDEST + " or later. " + Launcher.GET_A_JDK);
            System.exit(1);
        }
        System.exit(Launcher.answer(args));
    }
}
