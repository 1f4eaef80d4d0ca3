package org.fastmra.kernel.internal.install;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The running copy of fastmra, which is a checkout, an unpacked archive or an installed wheel. */
public final class Installation {
    static final String JAR = "fastmra-kernel.jar";

    private static final String HOME = "fastmra.home";
    private static final String PYTHON = "fastmra.pip.python";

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

    public static Path jar() {
        return lib().resolve(JAR);
    }

    /** Returns the folder that holds the notebooks and the docs, as the shim has named it. */
    public static Path home() {
        return Path.of(System.getProperty(HOME, "")).toAbsolutePath();
    }

    public static boolean isCheckout() {
        return System.getProperty(HOME) != null && Files.isDirectory(home().resolve("lib/spark/src"));
    }

    /** Returns the Python whose pip installed this copy, if one did. */
    static Optional<Path> python() {
        return Optional.ofNullable(System.getProperty(PYTHON)).map(Path::of);
    }

    /** Returns the folder that has the command {@code fastmra}, if this JVM knows it. */
    public static Optional<Path> commandFolder() {
        // On Windows, conda keeps commands in Scripts, and Python above it.
        return python()
                .map(Path::getParent)
                .or(() -> Optional.ofNullable(System.getProperty(HOME)).map(Path::of))
                .stream()
                .flatMap(folder -> Stream.of(folder, folder.resolve("Scripts")))
                .filter(folder -> Files.isExecutable(Platform.program(folder, "fastmra")))
                .findFirst();
    }

    /** Returns the flags that tell another JVM what the shim has told this one. */
    public static List<String> properties() {
        List<String> flags = new ArrayList<>();
        for (String name : List.of(HOME, PYTHON)) {
            if (System.getProperty(name) != null) {
                flags.add("-D" + name + "=" + System.getProperty(name));
            }
        }
        return flags;
    }

    /** Returns a short name that changes with this Java, and with each build or install of the jars. */
    public static String fingerprint() {
        StringBuilder state = new StringBuilder(Jvm.java() + " " + System.getProperty("java.vm.version"));
        File[] files = Objects.requireNonNull(lib().toFile().listFiles());
        Arrays.sort(files);
        for (File file : files) {
            if (file.isFile()) {
                state.append(file).append(file.length()).append(file.lastModified());
            }
        }
        return Folders.fingerprint(state.toString());
    }

    public static String version() {
        return Objects.toString(Installation.class.getPackage().getImplementationVersion(), "unknown");
    }
}
