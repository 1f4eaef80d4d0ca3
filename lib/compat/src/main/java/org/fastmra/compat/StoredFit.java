package org.fastmra.compat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.notebook.Notebook;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;

/** The fit that each release leaves a checkpoint and a cache entry of. Its data are simulated: a file's key has its time. */
final class StoredFit {
    static final CircleSignal TRUTH = CircleSignal.of(new double[] {1, 2, -1, 0.5}, new double[] {0, 1, 1.5, -2});
    static final Observations<CircleSignal> DATA =
            So2.simulate(TRUTH).noise(0.3).count(200).seed(1);
    static final Estimator<CircleSignal> METHOD = So2.em().from(TRUTH).iterations(3);

    private StoredFit() {}

    static Path cacheFolder() {
        return Path.of(Objects.requireNonNull(System.getenv("XDG_CACHE_HOME"), "XDG_CACHE_HOME"), "fastmra/results");
    }

    /** Writes fit.checkpoint, cache/ and fit.txt. The cache must be empty. */
    static void write(Path folder) throws IOException {
        try (Checkpoint checkpoint = Checkpoint.open(folder.resolve("fit.checkpoint"), Engine.threads())) {
            METHOD.fit(DATA, checkpoint);
        }
        describe(Notebook.cached(METHOD).fit(DATA)).write(folder.resolve("fit.txt"));
        Folders.copy(cacheFolder(), folder.resolve("cache"));
    }

    /** Numbers are in hexadecimal, which is exact and the same on every version of Java. */
    static Facts describe(Estimate<CircleSignal> fit) {
        Facts facts = new Facts();
        CircleSignal signal = fit.signal();
        for (int k = 0; k <= signal.bandlimit(); k++) {
            facts.state(
                    "signal",
                    k + ": " + Double.toHexString(signal.real(k)) + " " + Double.toHexString(signal.imaginary(k)));
        }
        Stream.of(
                        "method: " + fit.method(),
                        "label: " + fit.label(),
                        "engine: " + fit.engine(),
                        "count: " + fit.count(),
                        "sigma: " + Double.toHexString(fit.sigma()),
                        "seconds: " + Double.toHexString(fit.seconds()),
                        "logLikelihood: "
                                + Double.toHexString(fit.logLikelihood().orElse(Double.NaN)),
                        "trace: "
                                + fit.trace().stream().map(Double::toHexString).toList(),
                        "stopReason: " + fit.stopReason().orElse("none"),
                        "warnings: " + fit.warnings())
                .forEach(line -> facts.state("fit", line));
        return facts;
    }
}
