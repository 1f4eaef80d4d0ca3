package org.fastmra.bench;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.cluster.Engines;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.so3.So3;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "spark", description = "Spark against threads on the same cores (n = 1,000,000), and a cost model.")
final class SparkBenchmark extends Benchmark {
    private static final double PROJECTED = 1e9;

    /** What the engine aims at in a long pass. */
    private static final int TASKS_A_CORE = 64;

    /** The fewest observations whose passes still go to the executors, in round numbers. */
    private static final long SHORT_FIT = 2000;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "A master with as many cores as --threads; may be repeated (default: a local cluster with an"
                    + " executor JVM for each thread).")
    private List<String> masters = new ArrayList<>();

    @Option(names = "--auto", description = "Time auto in place of the fast MLE.")
    private boolean auto;

    private record Timed(Estimate<BallSignal> estimate, double seconds, double secondsAJob) {}

    @Override
    public void run() {
        Molecule molecule = Molecule.all(maps()).get(0);
        Estimator<BallSignal> method = auto ? So3.auto() : So3.fastMle();
        Observations<BallSignal> data = molecule.simulate(count(1_000_000));
        session()
                .section(
                        "Spark against threads",
                        "`" + method.name() + "` on " + Table.text(data.count()) + " simulated observations of "
                                + molecule.name()
                                + " (L = 12, R = 30, SNR 1/50), on " + threads()
                                + " cores. Each engine first warms up on a tenth"
                                + " of them. The difference is the relative one between the two estimates.");
        MeteredEngine meter = MeteredEngine.counting(Engine.threads(threads()));
        Timed local = time(method, data, Engine.threads(threads()), meter);
        Timed last = local;
        try (Table table = session().table("engine", "start, s", "fit, s", "time ratio", "difference")) {
            table.row("threads", "", local.seconds(), "", "");
            for (String master : masters.isEmpty() ? List.of("local-cluster[" + threads() + ",1,1024]") : masters) {
                long before = System.nanoTime();
                try (Engine spark = Engines.spark(master)) {
                    double start = (System.nanoTime() - before) * 1e-9;
                    last = time(method, data, spark, spark);
                    table.row(
                            "`" + master + "`",
                            start,
                            last.seconds(),
                            Target.atMost(1.3).judge(last.seconds() / local.seconds()),
                            Target.atMost(1e-6)
                                    .judge(difference(
                                            last.estimate().signal(),
                                            local.estimate().signal())));
                }
            }
        }
        costModel(last, meter, data.count());
    }

    private Timed time(Estimator<BallSignal> method, Observations<BallSignal> data, Engine engine, Engine timed) {
        method.fit(data.first(Math.max(1, data.count() / 10)), engine);
        List<Estimate<BallSignal>> fits = new ArrayList<>();
        for (int repeat = 0; repeat < repeats(); repeat++) {
            fits.add(method.fit(data, timed));
        }
        MeteredEngine meter = MeteredEngine.counting(engine);
        double shortFit = So3.fastMle()
                .fit(data.first(Math.min(SHORT_FIT, data.count())), meter)
                .seconds();
        double seconds =
                Timing.median(fits.stream().mapToDouble(Estimate::seconds).toArray());
        return new Timed(fits.get(0), seconds, shortFit / (double) meter.passes());
    }

    private static double difference(BallSignal one, BallSignal other) {
        double[][] a = one.coefficients();
        double[][] b = other.coefficients();
        double squares = 0;
        for (int row = 0; row < a.length; row++) {
            for (int q = 0; q < a[row].length; q++) {
                squares += Math.pow(a[row][q] - b[row][q], 2);
            }
        }
        return Math.sqrt(squares / other.energy());
    }

    private void costModel(Timed spark, MeteredEngine meter, long count) {
        long passes = meter.passes() / repeats();
        double coreSeconds = spark.seconds() * threads() / (double) count;
        try (Table table = session().table("measured on Spark", "symbol", "value")) {
            table.row("time per observation, all passes, on one core", "t", Table.text(coreSeconds * 1e6) + " µs");
            table.row("passes", "p", passes);
            table.row("time of a short pass", "j", Table.text(spark.secondsAJob() * 1e3) + " ms");
            table.row("model sent to each executor, a pass", "m", Table.text(meter.modelBytesAPass() * 1e-3) + " kB");
            table.row("sums returned by each task, a pass", "s", Table.text(meter.sumBytesAPass() * 1e-3) + " kB");
        }
        session()
                .paragraph(
                        "**Projection, not a measurement.** For n = 10⁹ simulated observations on c cores like these,"
                                + " the time is n t / c + p j. With an executor and " + TASKS_A_CORE
                                + " tasks for each core, a pass moves"
                                + " c (m + " + TASKS_A_CORE + " s) bytes.");
        try (Table table = session().table("cores", "projected minutes", "projected MB a pass")) {
            for (int cores : new int[] {16, 64, 256, 1024}) {
                double seconds = PROJECTED * coreSeconds / cores + passes * spark.secondsAJob();
                double bytes = cores * (meter.modelBytesAPass() + TASKS_A_CORE * meter.sumBytesAPass());
                table.row(cores, seconds / 60, bytes * 1e-6);
            }
        }
    }
}
