package org.fastmra.so3.internal;

import org.fastmra.data.internal.Run;

/**
 * Takes a start to the peak of the likelihood, on four times more observations each time that it has settled. Before
 * the last stage, the observations that are still unseen decide on a symmetry.
 */
public final class Refinement {
    private static final int GROWTH = 4;

    /** A distance of a fifth of the noise adds 2% to the error. */
    private static final double TOLERANCE = 0.04;

    private static final int CYCLES = 10;

    /** On few observations a fit holds on to its own assignments, so slow directions are left to the larger stages. */
    private static final int FIRST_CYCLES = 2;

    private static final int MIDDLE_CYCLES = 4;

    private Refinement() {}

    /** Returns how many observations come before the last stage, when a step of the search wants {@code batch}. */
    static long earlyCount(long count, long batch) {
        return Math.max(count / GROWTH, Math.min(batch, count - count / GROWTH));
    }

    /** Refines a start that was made from batches of {@code batch} observations. */
    public static double[][][] refine(Run run, EStep data, double[][][] start, long batch) {
        long early = earlyCount(data.count(), batch);
        long divisor = 1;
        while (early / (divisor * GROWTH) >= 2 * batch) {
            divisor *= GROWTH;
        }
        double[][][] bands = early(run, data, start, early / divisor)
                .settle(TOLERANCE, FIRST_CYCLES)
                .bands();
        for (divisor /= GROWTH; divisor >= 1; divisor /= GROWTH) {
            bands = early(run, data, bands, early / divisor)
                    .settle(2 * TOLERANCE, MIDDLE_CYCLES)
                    .bands();
        }
        Track chosen = SymmetryChoice.choose(run, data, bands, early);
        if (chosen.symmetry().order() > 1) {
            run.warn("The estimate is given " + chosen.symmetry().symbol() + " symmetry, since that explains held-out"
                    + " observations best; the method em imposes none.");
        }
        Quadrature rule = Quadratures.resolving(chosen.bands(), data.sigma(), data.count());
        Stage.Result result = new Stage(run, "refining on all observations", data, chosen, data.count(), rule)
                .settle(TOLERANCE, CYCLES);
        result.trace().forEach(run::iteration);
        run.stopped((result.settled() ? "the update was small against the statistical error" : "hit the cap")
                + " after " + result.trace().size() + " iterations on all observations");
        return result.bands();
    }

    private static Stage early(Run run, EStep data, double[][][] bands, long count) {
        Quadrature rule = Quadratures.rough(bands, data.sigma());
        return new Stage(run, "refining on " + count + " observations", data, Track.free(bands), count, rule);
    }
}
