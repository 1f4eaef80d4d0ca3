package org.fastmra.io.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Where downloads and cached results live: {@code $XDG_CACHE_HOME/fastmra}, else the platform's cache folder. */
public final class CacheFolder {
    private CacheFolder() {}

    /** Returns the cache's root, which may not exist yet. */
    public static Path root() {
        return root(System.getenv(), System.getProperty("os.name", ""));
    }

    /** Returns a folder of the cache, made if it is missing. */
    public static Path folder(String name) {
        return AtomicFiles.createFolder(root().resolve(name));
    }

    static Path root(Map<String, String> environment, String system) {
        String xdg = environment.getOrDefault("XDG_CACHE_HOME", "");
        if (!xdg.isBlank()) {
            return Path.of(xdg, "fastmra").toAbsolutePath();
        }
        // Java's user.home ignores HOME, and is "?" in a container whose user has no passwd entry.
        String variable = environment.getOrDefault("HOME", "");
        Path home = Path.of(variable.isBlank() ? System.getProperty("user.home", ".") : variable);
        String name = system.toLowerCase(Locale.ROOT);
        if (name.startsWith("mac")) {
            return home.resolve("Library/Caches/fastmra");
        }
        if (name.startsWith("windows")) {
            String local = environment.getOrDefault("LOCALAPPDATA", "");
            return (local.isBlank() ? home.resolve("AppData/Local") : Path.of(local)).resolve("fastmra");
        }
        return home.resolve(".cache/fastmra");
    }
}
