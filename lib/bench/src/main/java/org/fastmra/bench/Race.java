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
                    + " includes both, and waiting for the compiler. EM starts from NumPy's fast MLE on both sides; its time is the mean of "
                    + ITERATIONS + " iterations, and its error is after them.";
    static final String SEPARABLE_TERMS = "Separable NumPy is fastmra's own method, on the same grids.";

    /** EM's steps in α and γ. */
    private static final int STEPS = 20;

    private static final Target ACCURACY = Target.atMost(1.05);

    /** Seconds for the fast MLE and for one iteration, which is NaN if there was none. */
    private record NumpyRun(double marching, double iteration) {}

    /** Names the one file that is on disk. Each is 20 kB per observation, and must stay in the page cache. */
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
                "work",
                "map",
                "n",
                "baseline",
                "NumPy, s",
                "fastmra, s",
                "speed-up",
                "NumPy's error",
                "fastmra's",
                "error ratio");
    }

    /**
     * Prints the rows of the fast MLE, on NumPy's rotations or on grids. With {@code thenEm}, NumPy goes on to the
     * iterations that {@link #em} needs.
     */
    void fastMle(Table table, int repeats, boolean dense, boolean thenEm, Target speed) {
        List<String> options = dense ? Child.words("--rotations", ROTATIONS) : List.of();
        double[] seconds = Timing.alternate(
                repeats,
                numpySide(thenEm, false),
                () -> estimate(Child.words("--method", "fast-mle", options)),
                () -> dense ? Double.NaN : separable(List.of()));
        rows(table, "fast MLE", options, seconds, result("marched"), speed);
    }

    void em(Table table, int repeats, boolean dense, Target speed) {
        List<String> options = dense
                ? Child.words("--rotations", ROTATIONS)
                : Child.words("--grid", STEPS + "," + STEPS / 2 + "," + STEPS);
        List<String> start = Child.words("--init", result("marched"), "--iterations", ITERATIONS);
        double[] seconds = Timing.alternate(
                repeats,
                numpySide(true, true),
                () -> estimate(Child.words("--method", "em", start, options)) / ITERATIONS,
                () -> dense ? Double.NaN : separable(Child.words(start, "--steps", STEPS)) / ITERATIONS);
        rows(table, "EM iteration", options, seconds, result("refined"), speed);
    }

    /** Returns the median seconds of NumPy's fast MLE. */
    double numpySeconds(int repeats) {
        return Timing.median(IntStream.range(0, repeats)
                .mapToDouble(repeat -> numpy(repeat, false).marching())
                .toArray());
    }

    /** The seconds are NumPy's, fastmra's and separable NumPy's, which may be NaN. */
    private void rows(Table table, String work, List<String> options, double[] seconds, Path numpy, Target speed) {
        String title = options.isEmpty() ? work : work + ", `" + String.join(" ", options) + "`";
        double ours = molecule.error(Npy.ballSignal(result("estimate")));
        double theirs = molecule.error(Npy.ballSignal(numpy));
        table.row(
                title,
                molecule.name(),
                count,
                "dense",
                seconds[0],
                seconds[1],
                speed.judge(seconds[0] / seconds[1]),
                theirs,
                ours,
                ACCURACY.judge(ours / theirs));
        if (!Double.isNaN(seconds[2])) {
            double same = molecule.error(Npy.ballSignal(result("separable")));
            table.row(
                    title,
                    molecule.name(),
                    count,
                    "separable",
                    seconds[2],
                    seconds[1],
                    seconds[2] / seconds[1],
                    same,
                    ours,
                    ACCURACY.judge(ours / same));
        }
    }

    /** It has threads of its own, so BLAS gets one. */
    private double separable(List<String> options) {
        Object[] arguments = Child.words("separable", observations(), sigma, threads, result("separable"), options)
                .toArray();
        return session.python().run(1, "baseline.py", arguments).get("seconds").getAsDouble();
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
