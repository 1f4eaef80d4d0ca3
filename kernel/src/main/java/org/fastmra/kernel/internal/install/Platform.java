package org.fastmra.kernel.internal.install;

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
        return folder.resolve(isWindows() ? name + ".exe" : name);
    }

    /** Returns a variable of the environment, unless it is blank. */
    static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }
}
