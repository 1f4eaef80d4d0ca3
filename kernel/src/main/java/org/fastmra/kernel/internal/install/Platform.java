package org.fastmra.kernel.internal.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What differs between operating systems. */
public final class Platform {
    private Platform() {}

    public static boolean isWindows() {
        return System.getProperty("os.name", "").startsWith("Windows");
    }

    static boolean isMac() {
        return System.getProperty("os.name", "").startsWith("Mac");
    }

    /** Returns the file of the program with this name in a folder. */
    static Path program(Path folder, String name) {
        if (!isWindows()) {
            return folder.resolve(name);
        }
        Path program = folder.resolve(name + ".exe");
        Path script = folder.resolve(name + ".cmd");
        return Files.exists(script) && !Files.exists(program) ? script : program;
    }

    /** Returns a variable of the environment, unless it is blank. */
    static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }
}
