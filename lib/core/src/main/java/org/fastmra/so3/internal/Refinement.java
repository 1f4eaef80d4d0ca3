package org.fastmra.so3.internal;

import org.fastmra.data.internal.Run;

/**
 * Takes a start to the peak of the likelihood, on four times more observations each time that it has settled. Before
 * the last stage, the observations that are still unseen decide on a symmetry.
 */
record Refinement(Run run, EStep data, Ceiling ceiling) {
    private static final int GROWTH = 4;

    /** A distance of a fifth of the noise adds 2% to the error. */
    private static final double TOLERANCE = 0.04;

    private static final int CYCLES = 10;

    /** On few observations a fit holds on to its own assignments, so slow directions are left to the larger stages. */
    private static final int FIRST_CYCLES = 2;

    private static final int MIDDLE_CYCLES = 4;

    /** Returns how many observations come before the last stage, when a step of the search wants {@code batch}. */
    static long earlyCount(long count, long batch) {
        return Math.max(count / GROWTH, Math.min(batch, count - count / GROWTH));
    }

    /** Refines a start that was made from batches of {@code batch} observations. */
    double[][][] refine(double[][][] start, long batch, Auto.Symmetry symmetry) {
        long early = earlyCount(data.count(), batch);
        long divisor = 1;
        while (early / (divisor * GROWTH) >= 2 * batch) {
            divisor *= GROWTH;
        }
        double[][][] bands =
                early(start, early / divisor).settle(TOLERANCE, FIRST_CYCLES).bands();
        for (divisor /= GROWTH; divisor >= 1; divisor /= GROWTH) {
            bands = early(bands, early / divisor)
                    .settle(2 * TOLERANCE, MIDDLE_CYCLES)
                    .bands();
        }
        Track chosen = symmetry == Auto.Symmetry.NONE
                ? Track.free(bands)
                : new SymmetryChoice(run, data, ceiling).choose(bands, early);
        if (chosen.symmetry().order() > 1 && symmetry == Auto.Symmetry.ANNOUNCED) {
            run.warn("The estimate is given " + chosen.symmetry().symbol() + " symmetry, since that explains held-out"
                    + " observations best; the method em imposes none.");
        }
        Quadrature rule = Quadratures.resolving(chosen.bands(), data.sigma(), data.count());
        Stage.Result result = new Stage(run, "refining on all observations", data, ceiling, chosen, data.count(), rule)
                .settle(TOLERANCE, CYCLES);
        result.trace().forEach(run::iteration);
        if (result.end() == Stage.End.RAN_AWAY) {
            run.warn(Ceiling.STEPPED_BACK);
        }
        run.stopped(result.end().reason + " after " + result.trace().size() + " iterations on all observations");
        return result.bands();
    }

    private Stage early(double[][][] bands, long count) {
        Quadrature rule = Quadratures.rough(bands, data.sigma());
        return new Stage(run, "refining on " + count + " observations", data, ceiling, Track.free(bands), count, rule);
    }
}
