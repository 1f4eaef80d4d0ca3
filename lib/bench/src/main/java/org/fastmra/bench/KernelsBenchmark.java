package org.fastmra.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.FastmraException;
import org.fastmra.bench.jmh.KernelLoop;
import org.fastmra.bench.jmh.Workload;
import org.fastmra.internal.Checks;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "kernels",
        description = "Each SIMD kernel against this machine's FMA peak, by JMH. It uses no maps and no count.")
final class KernelsBenchmark extends Benchmark {
    /** A boxed vector is 32 bytes or more. Anything less a call is JMH's own bookkeeping, spread over the calls. */
    private static final double BOXED_BYTES = 32;

    @Option(names = "--java-home", paramLabel = "DIR", description = "Another JDK to measure (default: this one).")
    private Path javaHome = Path.of(System.getProperty("java.home"));

    @Option(
            names = "--jvm-flag",
            paramLabel = "FLAG",
            description = "A flag for it, as in --jvm-flag=-XX:UseAVX=2 or --jvm-flag=-XX:MaxVectorSize=16.")
    private List<String> flags = new ArrayList<>();

    @Option(names = "--rows", split = ",", paramLabel = "KERNEL", description = "Only these, such as multiply,exp.")
    private List<String> kernels = new ArrayList<>();

    @Option(names = "--millis", description = "The length of each of 2 warm-up and 3 timed rounds (default: 150).")
    private int millis = 150;

    private record Rate(double gflops, double nanosALane, double bytesACall, long lanes) {}

    @Override
    public void run() {
        List<String> known =
                Workload.ALL.stream().skip(1).map(Workload::kernel).distinct().toList();
        if (!known.containsAll(kernels)) {
            throw new IllegalArgumentException(
                    "--rows is " + String.join(",", kernels) + "; use any of " + known + ".");
        }
        Rate peak = measure(0);
        session()
                .section(
                        "Kernels",
                        "In " + Child.javaVersion(javaHome)
                                + (flags.isEmpty() ? "" : " with `" + String.join(" ", flags) + "`")
                                + ", on " + peak.lanes() / 2 * Float.SIZE + "-bit vectors, with " + threads()
                                + (threads() == 1 ? " thread" : " threads")
                                + " at once. The FMA peak is " + Table.text(peak.gflops())
                                + " GFLOP/s a thread.");
        try (Table table = session()
                .table(
                        "kernel",
                        "shape",
                        "GFLOP/s a thread",
                        "% of peak",
                        "ns per observation",
                        "bytes allocated a call")) {
            for (int i = 1; i < Workload.ALL.size(); i++) {
                Workload workload = Workload.ALL.get(i);
                if (kernels.isEmpty() || kernels.contains(workload.kernel())) {
                    Rate rate = measure(i);
                    table.row(
                            "`" + workload.kernel() + "`",
                            workload.shape(),
                            rate.gflops(),
                            Math.round(100 * rate.gflops() / peak.gflops()),
                            rate.nanosALane(),
                            Target.mark(
                                    Table.text(Math.round(rate.bytesACall())),
                                    "no vector",
                                    rate.bytesACall() < BOXED_BYTES + bookkeeping(rate)));
                }
            }
        }
    }

    /** JMH allocates some kilobytes a round itself, which shows when a round has few calls. */
    private double bookkeeping(Rate rate) {
        return 16_384 * rate.nanosALane() * rate.lanes() / (millis * 1e6);
    }

    private Rate measure(int workload) {
        TimeValue round = TimeValue.milliseconds(Checks.inRange("--millis", millis, 1, 60_000));
        try {
            RunResult result = new Runner(new OptionsBuilder()
                            .include(KernelLoop.class.getName())
                            .param("workload", Integer.toString(workload))
                            .jvm(javaHome.resolve("bin/java").toString())
                            .jvmArgs(Child.words(Child.jvmFlags(), flags).toArray(String[]::new))
                            .threads(threads())
                            .forks(repeats())
                            .warmupIterations(2)
                            .warmupTime(round)
                            .measurementIterations(3)
                            .measurementTime(round)
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle();
            double lanesASecond = median(result, "lanes") / threads();
            double callsASecond = result.getPrimaryResult().getStatistics().getPercentile(50) / threads();
            return new Rate(
                    lanesASecond * Workload.ALL.get(workload).flops() * 1e-9,
                    1e9 / lanesASecond,
                    median(result, "gc.alloc.rate.norm"),
                    Long.highestOneBit(Math.round(1.4 * lanesASecond / callsASecond)));
        } catch (RunnerException e) {
            throw new FastmraException("JMH failed (" + e.getMessage() + "); check --java-home and --jvm-flag.", e);
        }
    }

    private static double median(RunResult result, String name) {
        Result<?> secondary = result.getSecondaryResults().get(name);
        return secondary == null ? Double.NaN : secondary.getStatistics().getPercentile(50);
    }
}
