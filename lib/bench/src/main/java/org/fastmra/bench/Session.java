package org.fastmra.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastmra.Feedback;
import org.fastmra.io.internal.CacheFolder;
import org.jspecify.annotations.Nullable;

/** What the benchmarks of one command share: the report, a scratch folder, and results that are dear to get again. */
final class Session implements AutoCloseable {
    private final PrintWriter out;
    private final Map<Object, Object> shared = new HashMap<>();
    private final Thread onExit = new Thread(this::removeScratch);
    private volatile @Nullable Path scratch;

    Session(PrintWriter out) {
        this.out = out;
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Starts a section of the report, which names the hardware. */
    void section(String title, String description) {
        out.println("### " + title);
        paragraph(description + " " + Hardware.describe() + ".");
    }

    void paragraph(String text) {
        out.println();
        out.println(text);
        out.flush();
    }

    /** Starts a table. Close it after its last row. */
    Table table(String... columns) {
        return new Table(out, columns);
    }

    /** Returns a path in a folder that is removed at the end. It is in the cache, as /tmp is often held in memory. */
    Path file(String name) {
        Path folder = scratch;
        if (folder == null) {
            try {
                folder = Files.createTempDirectory(CacheFolder.folder("bench"), "run-");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            scratch = folder;
        }
        return folder.resolve(name);
    }

    /** Returns the value kept under this key, made on first use. */
    <T> T once(Object key, Class<T> type, Supplier<T> maker) {
        Object value = shared.get(key);
        if (value == null) {
            value = maker.get();
            shared.put(key, value);
        }
        return type.cast(value);
    }

    Python python() {
        return once(Python.class, Python.class, Python::findOrInstall);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        removeScratch();
    }

    private void removeScratch() {
        Path folder = scratch;
        if (folder == null) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            Feedback.current().warn("Cannot remove " + folder + " (" + e.getMessage() + "); delete it yourself.");
        }
    }
}
