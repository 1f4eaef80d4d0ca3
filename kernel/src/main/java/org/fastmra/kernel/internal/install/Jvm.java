package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.FileFaults;

/** This Java, and the flags with which fastmra starts it. */
public final class Jvm {
    public static final String PREVIEW = "--enable-preview";

    /** Records a hash of the FASTMRA_JAVA_OPTS that a JVM was started with. */
    private static final String APPLIED = "fastmra.options";

    /** The first release that warns of native code, which JLine has, and of Unsafe, which JTransforms uses. */
    private static final int WARY_RELEASE = 24;

    private Jvm() {}

    public static Path java() {
        return Platform.program(Path.of(System.getProperty("java.home"), "bin"), "java");
    }

    public static boolean hasCompiler() {
        return ModuleLayer.boot().findModule("jdk.jshell").isPresent();
    }

    /** Returns the program with the flags of every JVM that fastmra starts, in a list that may be added to. */
    public static List<String> command() {
        List<String> command = new ArrayList<>(List.of(java().toString()));
        Path file = Installation.lib().resolve("jvm.options");
        try {
            for (String line : Files.readAllLines(file)) {
                if (line.startsWith("-")) {
                    command.add(line);
                }
            }
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
        if (hasCompiler()) {
            // Lets help show the library's Javadoc.
            command.add("--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED");
        }
        if (Runtime.version().feature() >= WARY_RELEASE) {
            command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        }
        return command;
    }

    /** Returns the flag that lets a session change a method in place; none if an equals sign would end its path. */
    public static List<String> agent(Path jar) {
        return jar.toString().contains("=") ? List.of() : List.of("-javaagent:" + jar);
    }

    /** Returns the flags of FASTMRA_JAVA_OPTS, and one that tells the new JVM that it has them. */
    public static List<String> userOptions() {
        if (asked().isBlank()) {
            return List.of();
        }
        try {
            List<String> options = new ArrayList<>(Words.split(asked()));
            options.add("-D" + APPLIED + "=" + asked().hashCode());
            return options;
        } catch (IllegalArgumentException e) {
            throw new FastmraException("FASTMRA_JAVA_OPTS has a quote that is not closed: " + asked(), e);
        }
    }

    /** Tells whether FASTMRA_JAVA_OPTS holds flags that this JVM was not started with. */
    public static boolean hasNewOptions() {
        return !asked().isBlank() && !Integer.toString(asked().hashCode()).equals(System.getProperty(APPLIED));
    }

    /** Tells whether this JVM runs the preview features of Java. */
    public static boolean hasPreview() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().contains(PREVIEW);
    }

    private static String asked() {
        return System.getenv().getOrDefault("FASTMRA_JAVA_OPTS", "");
    }
}
