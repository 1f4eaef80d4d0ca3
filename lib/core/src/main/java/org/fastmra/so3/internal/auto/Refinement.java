package org.fastmra.so3.internal.auto;

import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadratures;

/**
 * Takes a start to the peak of the likelihood, on more observations each time that it has settled. Before the last
 * stage, the observations that are still unseen decide on a symmetry.
 */
record Refinement(Run run, ObservationModel model, Ceiling ceiling) {
    /** Returns how many observations come before the last stage, when a step of the search wants {@code batch}. */
    static long earlyCount(long count, long batch) {
        return Math.max(count / Tuning.GROWTH, Math.min(batch, count - count / Tuning.GROWTH));
    }

    /** Refines a start that was made from batches of {@code batch} observations. */
    Bands refine(Bands start, long batch, Auto.Symmetry symmetry) {
        long early = earlyCount(model.count(), batch);
        Bands bands = settledOn(early, start, batch);
        Track chosen = symmetry == Auto.Symmetry.NONE
                ? Track.free(bands)
                : new SymmetryChoice(run, model, ceiling).choose(bands, early);
        if (chosen.isSymmetric() && symmetry == Auto.Symmetry.ANNOUNCED) {
            run.warn("The estimate is given " + chosen.symmetry().symbol() + " symmetry, since that explains held-out"
                    + " observations best; the method em imposes none.");
        }
        Stage.Result result = new Stage(
                        run, "refining on all observations", model, ceiling, model.resolving(chosen.bands()))
                .settle(chosen, Tuning.LAST_STEPS);
        result.trace().forEach(run::iteration);
        if (result.end() == Stage.End.RAN_AWAY) {
            run.warn(Ceiling.STEPPED_BACK);
        }
        int steps = result.trace().size();
        run.stopped(result.end().reason + " after " + steps + (steps == 1 ? " iteration" : " iterations")
                + " on all observations");
        return result.bands();
    }

    /** Settles on the first {@code count} observations, and before that on fewer, if those are well above a batch. */
    private Bands settledOn(long count, Bands start, long batch) {
        long fewer = count / Tuning.GROWTH;
        boolean isFirst = fewer < 2 * batch;
        Bands bands = isFirst ? start : settledOn(fewer, start, batch);
        Quadrature rule = Quadratures.rough(bands, model.sigma());
        return new Stage(run, "refining on " + count + " observations", model.slice(0, count), ceiling, rule)
                .settle(Track.free(bands), isFirst ? Tuning.FIRST_STEPS : Tuning.MIDDLE_STEPS)
                .bands();
    }
}
