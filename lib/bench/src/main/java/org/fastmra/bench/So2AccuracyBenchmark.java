package org.fastmra.bench;

import java.nio.file.Path;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.internal.Checks;
import org.fastmra.io.Npy;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.posterior.Quadratures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "so2-accuracy",
        description = "Auto, EM and the fast MLE over SO(2), for σ from 0.1 to 10 (n = 100,000).")
final class So2AccuracyBenchmark extends Benchmark {
    private static final Target ACCURACY = Target.atMost(1.2);
    private static final Target TIME = Target.atMost(0.2);
    private static final double NOISY_END = 10;

    @Option(names = "--seeds", description = "Signals and data sets at each σ (default: 10).")
    private int seeds = 10;

    @Option(names = "--sigma", split = ",", description = "The noise levels (default: 0.1,0.3,1,2,4,6,10).")
    private double[] sigmas = {0.1, 0.3, 1, 2, 4, 6, NOISY_END};

    /** One method's means over the seeds. */
    private final class Score {
        private double mse;
        private double seconds;
        private double iterations;

        void add(Estimate<CircleSignal> estimate, CircleSignal truth) {
            mse += So2.mse(estimate.signal(), truth) / seeds;
            seconds += estimate.seconds() / seeds;
            iterations += (double) estimate.trace().size() / seeds;
        }
    }

    @Override
    public void run() {
        Checks.atLeast("--seeds", seeds, 1);
        session()
                .section(
                        "Auto over SO(2)",
                        "L = 5 and n = " + Table.text(count(100_000)) + "; means over " + seeds
                                + " random signals. Auto is not"
                                + " given σ; the others are. EM starts at random and runs to its tolerance of 1e-6, or to its"
                                + " limit of 10,000 iterations. Where fewer than 1,000 angles resolve the posterior it uses"
                                + " those, which changes only its time, in its favour.");
        try (Table table = session()
                .table(
                        "σ",
                        "MSE: known rotations",
                        "fast MLE",
                        "EM",
                        "auto",
                        "auto / EM",
                        "seconds: fast MLE",
                        "EM",
                        "auto",
                        "auto / EM",
                        "EM's iterations")) {
            for (double sigma : sigmas) {
                row(table, sigma);
            }
        }
    }

    private void row(Table table, double sigma) {
        Engine engine = Engine.threads(threads());
        Score oracle = new Score();
        Score fast = new Score();
        Score em = new Score();
        Score auto = new Score();
        for (int seed = 1; seed <= seeds; seed++) {
            CircleSignal truth = So2.randomSignal(5, seed);
            Simulation<CircleSignal> simulated =
                    So2.simulate(truth).noise(sigma).count(count(100_000)).seed(seed);
            Path file = session().file("so2-accuracy.npy");
            Npy.write(simulated, file);
            Observations<CircleSignal> data = Npy.circleObservations(file);
            oracle.add(So2.oracle().fit(simulated, engine), truth);
            auto.add(So2.auto().fit(data, engine), truth);
            Estimate<CircleSignal> marched = So2.fastMle().fit(data.withSigma(sigma), engine);
            fast.add(marched, truth);
            int angles = Math.min(Quadratures.resolving(Spectra.of(marched.signal()), sigma), Quadratures.PAPER_ANGLES);
            em.add(So2.em().angles(angles).seed(seed).fit(data.withSigma(sigma), engine), truth);
        }
        double time = auto.seconds / em.seconds;
        table.row(
                sigma,
                oracle.mse,
                fast.mse,
                em.mse,
                auto.mse,
                ACCURACY.judge(auto.mse / em.mse),
                fast.seconds,
                em.seconds,
                auto.seconds,
                sigma >= NOISY_END ? TIME.judge(time) : time,
                Math.round(em.iterations));
    }
}
