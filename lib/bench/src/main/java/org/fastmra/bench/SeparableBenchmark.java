package org.fastmra.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Npy;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "separable",
        description = "The default path against NumPy (n = 100,000), and how it scales. Only the row 'mle' takes every"
                + " map; the others take the first.")
final class SeparableBenchmark extends Benchmark {

    private static final int GROWTH = 10;
    private static final int SHORT_COUNT = 2000;
    private static final int SHORT_REPEATS = 5;

    enum Row {
        MLE,
        EM,
        SIMULATION,
        DEMO,
        THREADS,
        GROWTH,
        BANDLIMIT,
        SHORT
    }

    @Option(names = "--rows", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Override
    public void run() {
        List<Molecule> molecules = Molecule.all(maps());
        Molecule first = molecules.get(0);
        long count = count(100_000);
        if (wants(Row.MLE, Row.EM)) {
            estimators(molecules, count);
        }
        if (wants(Row.SIMULATION, Row.DEMO)) {
            simulation(first, count);
        }
        if (wants(Row.THREADS, Row.GROWTH, Row.BANDLIMIT)) {
            scaling(first, count);
        }
        if (wants(Row.SHORT)) {
            shortJobs(first, Math.min(count, SHORT_COUNT));
        }
    }

    private boolean wants(Row... any) {
        return !Collections.disjoint(rows, List.of(any));
    }

    private void estimators(List<Molecule> molecules, long count) {
        session()
                .section(
                        "The separable path against NumPy",
                        Race.TERMS + " " + Race.SEPARABLE_TERMS + " " + againstNumpy());
        try (Table table = Race.table(session())) {
            boolean withEm = wants(Row.EM);
            for (Molecule molecule : molecules) {
                Race race = Race.of(session(), molecule, count, threads());
                if (wants(Row.MLE)) {
                    race.fastMle(table, repeats(), false, withEm, Target.atLeast(10));
                }
                if (withEm) {
                    race.em(table, repeats(), false, Target.atLeast(11));
                }
                withEm = false;
            }
        }
    }

    private void simulation(Molecule molecule, long count) {
        Path signal = session().file("signal.npy");
        Npy.write(molecule.signal(), signal);
        double sigma = molecule.simulate(count).sigma().orElseThrow();
        Source source = Dataset.of(molecule.simulate(count)).source();
        SummingEngine engine = SummingEngine.of(Engine.threads(threads()));
        session()
                .section(
                        "Simulation against NumPy",
                        "On " + molecule.name()
                                + ". Both sides simulate in memory, fastmra after a warm-up. The demo's time is"
                                + " the whole command's. NumPy cannot hold its observations, so its time there is "
                                + GROWTH
                                + " times that of its simulation and fast MLE at n = " + Table.text(count) + ". "
                                + againstNumpy());
        engine.sum(source.slice(0, Math.min(count, 30_000)), new Reading(source), done -> {});
        double[] seconds = Timing.alternate(
                repeats(),
                () -> session()
                        .python()
                        .run(threads(), "baseline.py", "simulate", signal, sigma, count)
                        .get("seconds")
                        .getAsDouble(),
                () -> Timing.seconds(() -> engine.sum(source, new Reading(source), done -> {})));
        try (Table table = session().table("work", "n", "NumPy, s", "fastmra, s", "speed-up")) {
            if (wants(Row.SIMULATION)) {
                table.row(
                        "simulation",
                        count,
                        seconds[0],
                        seconds[1],
                        Target.atLeast(8).judge(seconds[0] / seconds[1]));
            }
            if (wants(Row.DEMO)) {
                double fitting = Race.of(session(), molecule, count, threads()).numpySeconds(repeats());
                double numpy = GROWTH * (seconds[0] + fitting);
                double demo = Timing.alternate(repeats(), () -> demo(molecule, GROWTH * count))[0];
                String work = "`demo --method fast-mle` in a 1.5 GB heap";
                table.row(work, GROWTH * count, numpy, demo, Target.atLeast(12).judge(numpy / demo));
            }
        }
    }

    private double demo(Molecule molecule, long count) {
        List<String> options = Child.words("--map", molecule.argument(), "-n", count, "--threads", threads());
        return Timing.seconds(() -> Child.fastmra(
                List.of("-Xmx1500m"),
                "demo",
                "--method",
                "fast-mle",
                options,
                "--out",
                session().file("demo")));
    }

    private void scaling(Molecule molecule, long count) {
        session()
                .section(
                        "Scaling",
                        "On " + molecule.name()
                                + ", simulation included, in a warm JVM; the fast MLE unless `auto` is named. Memory is the most that the"
                                + " heap held after a collection in the middle of a pass.");
        Engine engine = Engine.threads(threads());
        So3.fastMle().fit(molecule.simulate(count), engine);
        double base = fit(molecule.simulate(count), engine);
        try (Table table = session().table("change", "before", "after", "ratio")) {
            if (wants(Row.THREADS)) {
                double one = fit(molecule.simulate(count), Engine.threads(1));
                double two = threads() == 2 ? base : fit(molecule.simulate(count), Engine.threads(2));
                table.row(
                        "one thread to two: seconds, and speed-up",
                        one,
                        two,
                        Target.atLeast(1.8).judge(one / two));
            }
            if (wants(Row.GROWTH)) {
                double seconds = fit(molecule.simulate(GROWTH * count), engine);
                String change = "n = " + Table.text(count) + " to " + Table.text(GROWTH * count);
                table.row(change + ": seconds", base, seconds, Target.atMost(11).judge(seconds / base));
                memory(table, change + ", fast MLE", So3.fastMle(), molecule, count);
                memory(table, change + ", `auto`", So3.auto(), molecule, count);
            }
            if (wants(Row.BANDLIMIT)) {
                bandlimit(table, molecule, Math.max(1, count / GROWTH));
            }
        }
    }

    private void memory(Table table, String change, Estimator<BallSignal> method, Molecule molecule, long count) {
        double[] megabytes = LongStream.of(count, GROWTH * count)
                .mapToDouble(observations -> {
                    MeteredEngine metered = MeteredEngine.weighing(Engine.threads(threads()));
                    method.fit(molecule.simulate(observations), metered);
                    return metered.peakMegabytes();
                })
                .toArray();
        double bytes = 1e6 * (megabytes[1] - megabytes[0]) / (double) ((GROWTH - 1) * count);
        table.row(
                change + ": MB, and bytes per observation",
                megabytes[0],
                megabytes[1],
                Target.atMost(100).judge(bytes));
    }

    private void bandlimit(Table table, Molecule molecule, long count) {
        BallSignal signal = BallBasis.of(molecule.volume(), 24, 50).expand(molecule.volume());
        Engine engine = Engine.threads(threads());
        DoubleSupplier low =
                () -> So3.auto().fit(molecule.simulate(count), engine).seconds();
        DoubleSupplier high = () -> So3.auto()
                .fit(So3.simulate(signal).snr(Molecule.SNR).count(count), engine)
                .seconds();
        // Once to compile.
        Timing.alternate(1, low, high);
        double[] seconds = Timing.alternate(repeats(), low, high);
        table.row(
                "L = 12, R = 30 to L = 24, R = 50, `auto` at n = " + Table.text(count) + ": seconds",
                seconds[0],
                seconds[1],
                Target.atMost(12).judge(seconds[1] / seconds[0]));
    }

    private void shortJobs(Molecule molecule, long count) {
        Path data = session().file("short.npy");
        Path signal = session().file("signal.npy");
        Npy.write(molecule.simulate(count), data);
        Npy.write(molecule.signal(), signal);
        session()
                .section(
                        "Short jobs",
                        "The whole command, in a fresh JVM. The fits have n = " + Table.text(count) + ".");
        try (Table table = session().table("command", "seconds")) {
            table.row("`--help`", command("--help"));
            table.row("`info` of a signal", command("info", signal));
            for (String method : List.of("fast-mle", "auto")) {
                table.row(
                        "`estimate --method " + method + "`",
                        command("estimate", data, "--method", method, "--threads", threads(), "--out", signal));
            }
        }
    }

    private static double command(Object... arguments) {
        return Timing.alternate(
                SHORT_REPEATS, () -> Timing.seconds(() -> Child.run(Child.launcher(List.of(), arguments))))[0];
    }

    private double fit(Observations<BallSignal> data, Engine engine) {
        return Timing.alternate(repeats(), () -> So3.fastMle().fit(data, engine).seconds())[0];
    }
}
