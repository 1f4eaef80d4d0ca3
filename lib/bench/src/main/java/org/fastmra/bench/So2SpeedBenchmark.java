package org.fastmra.bench;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.io.Npy;
import org.fastmra.so2.CircleMoments;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import picocli.CommandLine.Command;

@Command(
        name = "so2",
        description =
                "The fast MLE and EM over SO(2), on 1,000 angles, against NumPy; and the fast MLE from the public blocks (n = 100,000).")
final class So2SpeedBenchmark extends Benchmark {

    private static final double SIGMA = 2;
    private static final int ANGLES = 1000;
    private static final int ITERATIONS = 10;
    private static final int WARM_UPS = 5;

    @Override
    public void run() {
        Path file = session().file("so2.npy");
        Npy.write(So2.simulate(So2.randomSignal(5, 1)).noise(SIGMA).count(count(100_000)), file);
        Observations<CircleSignal> data = Npy.circleObservations(file).withSigma(SIGMA);
        Engine engine = Engine.threads(threads());
        Estimator<CircleSignal> marching = So2.fastMle().angles(ANGLES);
        CircleSignal start = marching.fit(data, engine).signal();
        Estimator<CircleSignal> iterating = So2.em().from(start).angles(ANGLES).iterations(ITERATIONS);
        for (int i = 0; i < WARM_UPS; i++) {
            marching.fit(data.first(Math.min(data.count(), 100_000)), engine);
        }
        CircleSignal refined = iterating.fit(data, engine).signal();

        session()
                .section(
                        "SO(2) against NumPy",
                        "L = 5, σ = 2 and 1,000 angles on both sides, of which fastmra uses as many as change the result. NumPy works in float32, in place, with the fastest of six"
                                + " batch sizes and the faster of one BLAS thread and all; its time leaves out reading the"
                                + " file. fastmra's includes that, and is taken in a JVM that has compiled its code. An"
                                + " iteration is the mean of " + ITERATIONS + ". " + againstNumpy());
        try (Table table = session().table("work", "n", "NumPy, s", "fastmra, s", "speed-up", "MSE between the two")) {
            double[] seconds = Timing.alternate(
                    repeats(),
                    () -> numpy(file, "marching"),
                    () -> marching.fit(data, engine).seconds());
            row(table, "fast MLE", data.count(), seconds, start, "so2-marched.npy", 8);
            seconds = Timing.alternate(
                    repeats(),
                    () -> numpy(file, "iterating") / ITERATIONS,
                    () -> iterating.fit(data, engine).seconds() / ITERATIONS);
            row(table, "EM iteration", data.count(), seconds, refined, "so2-refined.npy", 5);
        }
        ownEstimator(data, marching);
    }

    private void ownEstimator(Observations<CircleSignal> data, Estimator<CircleSignal> builtIn) {
        Estimator<CircleSignal> own = Estimator.of("own", So2SpeedBenchmark::march);
        for (int i = 0; i < WARM_UPS; i++) {
            own.fit(data.first(Math.min(data.count(), 100_000)));
        }
        session()
                .section(
                        "Your own estimator",
                        "The fast MLE of that notebook, from the public blocks. Both use all cores.");
        try (Table table = session().table("n", "built in, s", "your own, s", "ratio", "MSE between the two")) {
            double[] seconds = Timing.alternate(
                    repeats(),
                    () -> builtIn.fit(data).seconds(),
                    () -> own.fit(data).seconds());
            double difference =
                    So2.mse(own.fit(data).signal(), builtIn.fit(data).signal());
            table.row(
                    data.count(), seconds[0], seconds[1], Target.atMost(5).judge(seconds[1] / seconds[0]), difference);
        }
    }

    private static CircleSignal march(Observations<CircleSignal> data) {
        CircleMoments moments = So2.moments(data);
        CircleSignal f = moments.mean().withPolar(1, moments.magnitude(1), 0);
        for (int k = 2; k <= moments.bandlimit(); k++) {
            int next = k;
            double[] z = So2.posteriors(f, data).angles(ANGLES).mean(p -> p.aligned(next));
            f = f.withPolar(k, moments.magnitude(k), Math.atan2(z[1], z[0]));
        }
        return f;
    }

    private void row(
            Table table, String work, long count, double[] seconds, CircleSignal ours, String theirs, double floor) {
        double difference = So2.mse(ours, Npy.circleSignal(session().file(theirs)));
        table.row(
                work, count, seconds[0], seconds[1], Target.atLeast(floor).judge(seconds[0] / seconds[1]), difference);
    }

    /** The products are so small that more BLAS threads can be slower. */
    private double numpy(Path file, String work) {
        return IntStream.of(1, threads())
                .distinct()
                .mapToObj(blasThreads -> numpy(file, blasThreads))
                .mapToDouble(seconds -> seconds.get(work).getAsDouble())
                .min()
                .orElseThrow();
    }

    private JsonObject numpy(Path file, int blasThreads) {
        Path marched = session().file("so2-marched.npy");
        Path refined = session().file("so2-refined.npy");
        return session().python().run(blasThreads, "so2_numpy.py", file, SIGMA, ANGLES, ITERATIONS, marched, refined);
    }
}
