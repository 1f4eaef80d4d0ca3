package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fastmra.io.internal.FileFaults;

/** The running program: where its files are, and how to start another JVM like this one. */
public final class Installation {
    public static final String PREVIEW = "--enable-preview";

    static final String JAR = "fastmra-kernel.jar";

    /** Records a hash of the FASTMRA_JAVA_OPTS that a JVM was started with. */
    private static final String APPLIED = "fastmra.options";

    private Installation() {}

    /** Returns the folder of the jars. */
    public static Path lib() {
        try {
            Path jar = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Objects.requireNonNull(jar.getParent());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the checkout or the unpacked archive, as the launcher has named it. */
    public static Path home() {
        return Path.of(System.getProperty("fastmra.home", "")).toAbsolutePath();
    }

    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    public static String version() {
        return Objects.toString(Installation.class.getPackage().getImplementationVersion(), "unknown");
    }

    /** Returns the flags that the launcher gives to every JVM. */
    static List<String> javaOptions() {
        Path file = lib().resolve("jvm.options");
        try {
            return Files.readAllLines(file).stream()
                    .filter(line -> line.startsWith("-"))
                    .toList();
        } catch (IOException e) {
            throw FileFaults.cannotRead(file, e);
        }
    }

    /** Returns the flags of FASTMRA_JAVA_OPTS, and one that tells the new JVM that it has them. */
    public static List<String> userJavaOptions() {
        List<String> options = new ArrayList<>(Words.split(asked()));
        if (!asked().isBlank()) {
            options.add("-D" + APPLIED + "=" + asked().hashCode());
        }
        return options;
    }

    /** Tells whether FASTMRA_JAVA_OPTS holds flags that this JVM was not started with. */
    public static boolean hasNewJavaOptions() {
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
