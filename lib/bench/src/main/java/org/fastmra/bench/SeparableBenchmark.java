package org.fastmra.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fastmra.data.Engine;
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
    private static final Target ACCURACY = Target.atMost(1.05);
    private static final int GROWTH = 10;

    enum Row {
        MLE,
        EM,
        SIMULATION,
        DEMO,
        THREADS,
        GROWTH,
        BANDLIMIT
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
    }

    private boolean wants(Row... any) {
        return !Collections.disjoint(rows, List.of(any));
    }

    private void estimators(List<Molecule> molecules, long count) {
        session().section("The separable path against NumPy", Race.TERMS + " " + againstNumpy());
        try (Table table = Race.table(session())) {
            boolean withEm = wants(Row.EM);
            for (Molecule molecule : molecules) {
                Race race = Race.of(session(), molecule, count, threads());
                if (wants(Row.MLE)) {
                    race.fastMle(table, repeats(), withEm, List.of(), Target.atLeast(5), ACCURACY);
                }
                if (withEm) {
                    race.em(table, repeats(), List.of("--grid", "20,10,20"), Target.atLeast(6), ACCURACY);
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
                table.row(work, GROWTH * count, numpy, demo, Target.atLeast(4).judge(numpy / demo));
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
                        "The fast MLE on " + molecule.name()
                                + ", simulation included, in a warm JVM. Memory is the most that the"
                                + " heap held after a collection in the middle of a pass.");
        Engine engine = Engine.threads(threads());
        MeteredEngine warmUp = MeteredEngine.weighing(engine);
        So3.fastMle().fit(molecule.simulate(count), warmUp);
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
                MeteredEngine metered = MeteredEngine.weighing(engine);
                double seconds = fit(molecule.simulate(GROWTH * count), metered);
                String change = "n = " + Table.text(count) + " to " + Table.text(GROWTH * count);
                table.row(change + ": seconds", base, seconds, Target.atMost(11).judge(seconds / base));
                double before = warmUp.peakMegabytes();
                double after = metered.peakMegabytes();
                table.row(
                        change + ": memory, MB",
                        before,
                        after,
                        Target.atMost(1.1).judge(after / before));
            }
            if (wants(Row.BANDLIMIT)) {
                bandlimit(table, molecule, Math.max(1, count / GROWTH), base / (double) count);
            }
        }
    }

    private void bandlimit(Table table, Molecule molecule, long count, double baseSeconds) {
        BallSignal signal = BallBasis.of(molecule.volume(), 24, 50).expand(molecule.volume());
        double seconds = fit(So3.simulate(signal).snr(Molecule.SNR).count(count), Engine.threads(threads()));
        double before = operations(Molecule.BANDLIMIT, Molecule.RADIAL);
        double after = operations(24, 50);
        String change = "L = 12, R = 30 to L = 24, R = 50";
        table.row(change + ": nominal MFLOP an observation", before * 1e-6, after * 1e-6, after / before);
        table.row(
                change + ": µs an observation",
                baseSeconds * 1e6,
                seconds / (double) count * 1e6,
                Target.atMost(1.25 * after / before).judge(seconds / (double) count / baseSeconds));
    }

    /**
     * The leading terms of a march. The pass of degree l multiplies the bands up to l by square matrices, to simulate
     * and to score, and takes two Fourier series of 2l + 1 terms at each of l + 1 tilts, forward and back.
     */
    private static double operations(int bandlimit, int radial) {
        double total = 0;
        double entries = 0;
        for (int l = 1; l <= bandlimit; l++) {
            double orders = 2 * l + 1;
            entries += orders * orders;
            total += 4 * radial * entries + 8 * (l + 1) * orders * orders * orders;
        }
        return total;
    }

    private double fit(Observations<BallSignal> data, Engine engine) {
        return Timing.alternate(repeats(), () -> So3.fastMle().fit(data, engine).seconds())[0];
    }
}
