package org.fastmra.bench;

import java.nio.file.Path;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.io.Npy;
import org.fastmra.son.SoN;
import org.fastmra.son.SphereSignal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "son",
        description = "The fast MLE over SO(4) and SO(5), on 3,000 rotations, against NumPy (n = 20,000).")
final class SoNBenchmark extends Benchmark {
    private static final double SIGMA = 4;
    private static final int ROTATIONS = 3000;

    @Option(names = "--dimensions", split = ",", paramLabel = "N", description = "The groups (default: 4,5).")
    private int[] dimensions = {4, 5};

    @Option(names = "--seed", description = "Of the signal and the observations (default: 101).")
    private long seed = 101;

    @Override
    public void run() {
        session()
                .section(
                        "SO(n) against NumPy",
                        "L = 3, R = 20, standard normal coefficients and σ = 4. Both sides read one file, and draw 3,000"
                                + " rotations of their own. NumPy works in float32, with the fastest of five batch"
                                + " sizes, and chooses the hand as fastmra does."
                                + " Neither time counts the table of matrices, or NumPy's reading the file. The JVM has"
                                + " compiled its code. " + againstNumpy());
        try (Table table = session()
                .table("group", "n", "NumPy, s", "fastmra, s", "speed-up", "NumPy's error", "error", "of its mirror")) {
            for (int dimension : dimensions) {
                row(table, SoN.of(dimension));
            }
        }
    }

    private void row(Table table, SoN group) {
        Path file = session().file("son-" + group.dimension() + ".npy");
        Path theirs = session().file("son-estimate.npy");
        SphereSignal truth = group.randomSignal(3, 20, seed);
        Npy.write(group.simulate(truth).noise(SIGMA).count(count(20_000)).seed(seed), file);
        Observations<SphereSignal> data = group.observations(file).withSigma(SIGMA);
        Engine engine = Engine.threads(threads());
        Estimator<SphereSignal> method = group.fastMle().rotations(ROTATIONS);
        SphereSignal ours = method.fit(data, engine).signal();
        double[] seconds = Timing.alternate(
                repeats(),
                () -> session()
                        .python()
                        .run(threads(), "son_numpy.py", file, group.dimension(), SIGMA, ROTATIONS, theirs)
                        .get("seconds")
                        .getAsDouble(),
                () -> method.fit(data, engine).seconds());
        double error = group.error(ours, truth);
        table.row(
                group,
                data.count(),
                seconds[0],
                seconds[1],
                Target.atLeast(1).judge(seconds[0] / seconds[1]),
                group.error(group.observations(theirs).get(0), truth),
                group.dimension() == 4 ? Target.atMost(0.22).judge(error) : error,
                group.error(ours.mirror(), truth));
    }
}
