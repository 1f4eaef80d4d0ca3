package org.fastmra.notebook.internal.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Decorator;
import org.fastmra.data.internal.OwnEstimator;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.CacheFolder;

/**
 * Estimates on disk, one file each, named by a digest of all that determines them.
 *
 * @param isVersioned tells the classes that cannot change unless {@code codeVersion} does
 */
public record ResultCache(Path folder, String codeVersion, Predicate<Class<?>> isVersioned) {
    public static ResultCache standard() {
        return new ResultCache(CacheFolder.root().resolve("results"), CodeVersion.current(), CodeVersion::covers);
    }

    /** Returns an estimator that gives what {@code method} gives, and computes it only once. */
    public <S> Estimator<S> around(Estimator<S> method) {
        if (method instanceof Cached) {
            return method;
        }
        if (method instanceof OwnEstimator || !method.getClass().getName().startsWith("org.fastmra.")) {
            Feedback.current()
                    .warn("The method " + method.name() + " is not cached: it is not the library's, so a change to it"
                            + " could not be noticed.");
            return method;
        }
        return new Cached<>(this, method, new OutdatedResults(folder, codeLine()));
    }

    record Cached<S>(ResultCache cache, Estimator<S> method, OutdatedResults outdated) implements Decorator<S> {
        @Override
        public Estimator<S> around(Estimator<S> other) {
            return new Cached<>(cache, other, outdated);
        }

        @Override
        public String name() {
            return method.name();
        }

        @Override
        public Estimate<S> fit(Observations<S> data, Engine engine) {
            return cache.fit(method, data, engine, outdated);
        }

        @Override
        public String toString() {
            return method.toString();
        }
    }

    private String codeLine() {
        return "code " + codeVersion;
    }

    private <S> Estimate<S> fit(Estimator<S> method, Observations<S> data, Engine engine, OutdatedResults outdated) {
        String key;
        try {
            key = key(method, data, engine);
        } catch (ValueDigest.OpaqueException e) {
            Feedback.current()
                    .warn("This fit of " + method.name() + " is not cached, because it depends on " + e.getMessage()
                            + ", in which a change could not be noticed; fit that part first, and start from its"
                            + " estimate.");
            return method.fit(data, engine);
        }
        Path file = folder.resolve(ValueDigest.ofText(key) + ".estimate");
        Optional<Estimate<S>> stored = read(file, key, data);
        if (stored.isPresent()) {
            stored.get().warnings().forEach(Feedback.current()::warn);
            return stored.get();
        }
        if (outdated.include(method.name(), data.count())) {
            Feedback.current()
                    .warn("Results of " + method.name() + " that another build of fastmra cached are not used;"
                            + " computing them again.");
        }
        boolean writable = attempt(
                () -> AtomicFiles.checkWritable(AtomicFiles.createFolder(folder).resolve(file.getFileName())));
        Estimate<S> estimate = method.fit(data, engine);
        if (writable) {
            attempt(() -> AtomicFiles.write(file, out -> StoredEstimate.write(key, estimate, out)));
        }
        return estimate;
    }

    /** {@link OutdatedResults} reads the lines "code" and "count" of every build's keys. */
    private <S> String key(Estimator<S> method, Observations<S> data, Engine engine)
            throws ValueDigest.OpaqueException {
        return String.join(
                "\n",
                "format " + StoredEstimate.VERSION,
                codeLine(),
                "method " + method.name() + " " + ValueDigest.of(method, isVersioned),
                "count " + data.count() + ", data " + ValueDigest.of(Dataset.of(data), isVersioned),
                "engine " + engine.name());
    }

    private static <S> Optional<Estimate<S>> read(Path file, String key, Observations<S> data) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            return Optional.of(StoredEstimate.read(key, Files.readAllBytes(file), data.get(0)));
        } catch (IOException e) {
            Feedback.current()
                    .warn("The cached result " + file.getFileName() + " cannot be read (" + e.getMessage()
                            + "); computing it again.");
            return Optional.empty();
        }
    }

    /** A result is worth more than its copy, so a cache that cannot be written is only a warning. */
    private static boolean attempt(Runnable writing) {
        try {
            writing.run();
            return true;
        } catch (FastmraException e) {
            Feedback.current().warn("This result will not be cached. " + e.getMessage());
            return false;
        }
    }
}
