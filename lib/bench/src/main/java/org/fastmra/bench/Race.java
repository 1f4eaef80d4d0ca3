package org.fastmra.bench;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.fastmra.io.Npy;

/**
 * NumPy and the command line on one file of observations. NumPy's runs are kept for the session, as they take most of
 * the time. Both sides' errors are measured by the same code.
 */
final class Race {
    static final int ROTATIONS = 2500;
    static final int ITERATIONS = 3;

    static final String TERMS =
            Molecule.SETTING + ", SNR 1/50. NumPy uses 2,500 random rotations, and its time leaves out"
                    + " reading the file and building their table. fastmra's is what `estimate` reports in a fresh JVM, so it"
                    + " includes both, and compilation. EM starts from NumPy's fast MLE on both sides; its time is the mean of "
                    + ITERATIONS + " iterations, and its error is after them.";

    /** Seconds for the fast MLE and for one iteration, which is NaN if there was none. */
    private record NumpyRun(double marching, double iteration) {}

    /** Names the one file that is on disk. Each is 20 kB an observation, and must stay in the page cache. */
    private static final class Occupant {
        String name = "";
    }

    private final Session session;
    private final Molecule molecule;
    private final long count;
    private final int threads;
    private final String name;
    private final double sigma;
    private final List<NumpyRun> runs = new ArrayList<>();

    private Race(Session session, Molecule molecule, long count, int threads) {
        this.session = session;
        this.molecule = molecule;
        this.count = count;
        this.threads = threads;
        this.name = molecule.name() + "-" + count;
        this.sigma = molecule.simulate(count).sigma().orElseThrow();
    }

    static Race of(Session session, Molecule molecule, long count, int threads) {
        List<Object> key = List.of(Race.class, molecule.argument(), molecule.name(), count, threads);
        return session.once(key, Race.class, () -> new Race(session, molecule, count, threads));
    }

    static Table table(Session session) {
        return session.table(
                "work", "map", "n", "NumPy, s", "fastmra, s", "speed-up", "NumPy's error", "fastmra's", "error ratio");
    }

    /** Prints the row of the fast MLE. With {@code thenEm}, NumPy goes on to the iterations that {@link #em} needs. */
    void fastMle(Table table, int repeats, boolean thenEm, List<String> options, Target speed, Target accuracy) {
        double[] seconds = Timing.alternate(
                repeats, numpySide(thenEm, false), () -> estimate(Child.words("--method", "fast-mle", options)));
        row(table, "fast MLE", options, seconds, result("marched"), speed, accuracy);
    }

    void em(Table table, int repeats, List<String> options, Target speed, Target accuracy) {
        List<String> em =
                Child.words("--method", "em", "--init", result("marched").toString(), "--iterations", ITERATIONS);
        double[] seconds =
                Timing.alternate(repeats, numpySide(true, true), () -> estimate(Child.words(em, options)) / ITERATIONS);
        row(table, "EM iteration", options, seconds, result("refined"), speed, accuracy);
    }

    /** Returns the median seconds of NumPy's fast MLE. */
    double numpySeconds(int repeats) {
        return Timing.median(IntStream.range(0, repeats)
                .mapToDouble(repeat -> numpy(repeat, false).marching())
                .toArray());
    }

    private void row(
            Table table,
            String work,
            List<String> options,
            double[] seconds,
            Path numpy,
            Target speed,
            Target accuracy) {
        double theirs = molecule.error(Npy.ballSignal(numpy));
        double ours = molecule.error(Npy.ballSignal(result("estimate")));
        table.row(
                options.isEmpty() ? work : work + ", `" + String.join(" ", options) + "`",
                molecule.name(),
                count,
                seconds[0],
                seconds[1],
                speed.judge(seconds[0] / seconds[1]),
                theirs,
                ours,
                accuracy.judge(ours / theirs));
    }

    private DoubleSupplier numpySide(boolean withEm, boolean timeEm) {
        var repeats = IntStream.iterate(0, repeat -> repeat + 1).iterator();
        return () -> {
            NumpyRun run = numpy(repeats.nextInt(), withEm);
            return timeEm ? run.iteration() : run.marching();
        };
    }

    private NumpyRun numpy(int repeat, boolean withEm) {
        if (repeat == runs.size()) {
            runs.add(runNumpy(withEm));
        } else if (withEm && Double.isNaN(runs.get(repeat).iteration())) {
            runs.set(repeat, runNumpy(true));
        }
        return runs.get(repeat);
    }

    private NumpyRun runNumpy(boolean withEm) {
        JsonObject seconds = session.python()
                .run(
                        threads,
                        "baseline.py",
                        "fit",
                        observations(),
                        sigma,
                        ROTATIONS,
                        withEm ? ITERATIONS : 0,
                        result("marched"),
                        result(withEm ? "refined" : "unrefined"));
        return new NumpyRun(
                seconds.get("marching").getAsDouble(),
                withEm ? seconds.get("iterating").getAsDouble() / ITERATIONS : Double.NaN);
    }

    private double estimate(List<String> options) {
        List<String> common = Child.words("--sigma", sigma, "--threads", threads, "--out", result("estimate"));
        return Child.fastmra(List.of(), "estimate", observations(), common, options)
                .get("seconds")
                .getAsDouble();
    }

    private Path result(String kind) {
        return session.file(name + "-" + threads + "-" + kind + ".npy");
    }

    private Path observations() {
        Path file = session.file("observations.npy");
        Occupant occupant = session.once(Occupant.class, Occupant.class, Occupant::new);
        if (!occupant.name.equals(name)) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Npy.write(molecule.simulate(count), file);
            occupant.name = name;
        }
        return file;
    }
}
