package org.fastmra.bench;

import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.internal.Checks;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;

/** The accuracy benchmark's table for SO(2): {@code auto} against EM run to convergence. */
record CircleAccuracy(Session session, Engine engine, long count, List<Long> seeds) {
    private static final int BANDLIMIT = 5;
    private static final double[] SIGMAS = {0.1, 0.3, 1, 3, 10};

    /** Sums over the seeds. */
    private static final class Score {
        double mse;
        double seconds;

        void add(Estimate<CircleSignal> estimate, CircleSignal truth) {
            mse += So2.mse(estimate.signal(), truth);
            seconds += estimate.seconds();
        }
    }

    void run() {
        session.section(
                "`auto` over SO(2), n = " + Table.text(count),
                "L = 5, with a random signal for each of the seeds " + seeds
                        + ", over which each figure is the mean. EM"
                        + " has the paper's 1,000 angles, tolerance and random start. Both are given σ.");
        try (Table table = session.table("σ", "EM's MSE", "auto's", "MSE ratio", "EM, s", "auto, s", "time ratio")) {
            for (double sigma : SIGMAS) {
                Score em = new Score();
                Score auto = new Score();
                for (long seed : seeds) {
                    CircleSignal truth = So2.randomSignal(BANDLIMIT, seed);
                    Observations<CircleSignal> data =
                            So2.simulate(truth).noise(sigma).count(count).seed(seed);
                    em.add(So2.em().seed(seed).fit(data, engine), truth);
                    auto.add(So2.auto().fit(data, engine), truth);
                }
                double time = auto.seconds / em.seconds;
                table.row(
                        Checks.brief(sigma),
                        em.mse / seeds.size(),
                        auto.mse / seeds.size(),
                        Target.atMost(1.2).judge(auto.mse / em.mse),
                        em.seconds / seeds.size(),
                        auto.seconds / seeds.size(),
                        sigma == SIGMAS[SIGMAS.length - 1] ? Target.atMost(0.2).judge(time) : Table.text(time));
            }
        }
    }
}
