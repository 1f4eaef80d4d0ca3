package org.fastmra.so3.internal;

import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.so3.internal.Quadrature.Degrees;

/** Takes a start to the peak of the likelihood, on four times more observations each time that it has settled. */
public final class Refinement {
    private static final int GROWTH = 4;

    /** The squared step, in units of the estimate's noise, at which the last stage ends, and those before it. */
    private static final double SETTLED = 0.005;

    private static final double NEARLY_SETTLED = 0.02;
    private static final int MAX_ITERATIONS = 30;
    private static final int MAX_EARLY_ITERATIONS = 10;

    private final Run run;
    private final EStep data;

    private Refinement(Run run, EStep data) {
        this.run = run;
        this.data = data;
    }

    /** Refines a start that was made from batches of {@code batch} observations. */
    public static double[][][] refine(Run run, EStep data, double[][][] start, long batch) {
        Refinement refinement = new Refinement(run, data);
        long divisor = 1;
        while (data.count() / (divisor * GROWTH) >= 2 * batch) {
            divisor *= GROWTH;
        }
        double[][][] bands = start;
        for (; divisor >= 1; divisor /= GROWTH) {
            bands = refinement.settle(bands, data.count() / divisor);
        }
        return bands;
    }

    private double[][][] settle(double[][][] start, long count) {
        boolean last = count == data.count();
        double variance = data.sigma() * data.sigma() / (double) count;
        Anderson anderson = new Anderson();
        double[][][] bands = start;
        Quadrature rule = Quadratures.resolving(bands, data.sigma(), count);
        double previousSize = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration <= (last ? MAX_ITERATIONS : MAX_EARLY_ITERATIONS); iteration++) {
            String stage = "refining on " + count + " observations, iteration " + iteration;
            Expectation found = data.expect(
                            run, stage, 0, count, List.<double[][][]>of(bands), rule, Degrees.all(bands.length - 1))
                    .get(0);
            ScoringStep step = ScoringStep.from(bands, found, variance, Shrinkage::directionsAndColumns);
            if (last) {
                run.iteration(found.logLikelihood());
            }
            if (step.size() < (last ? SETTLED : NEARLY_SETTLED)) {
                run.stopped("the update was small against the statistical error at iteration " + iteration);
                return step.bands();
            }
            // The first step takes in the new observations, and tells nothing of the slow directions.
            if (iteration <= 2 || step.size() > 1.5 * previousSize) {
                anderson.forget();
            }
            previousSize = step.size();
            bands = anderson.next(bands, step.bands());
            // A grid is kept once the signal has its sharpness, so that the iteration is one fixed map.
            if (iteration == 1 || rule instanceof LocalSearch) {
                rule = Quadratures.resolving(bands, data.sigma(), count);
            }
        }
        if (last) {
            run.stopped("hit the cap of " + MAX_ITERATIONS + " iterations");
        }
        return bands;
    }
}
