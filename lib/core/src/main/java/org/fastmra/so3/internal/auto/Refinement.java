package org.fastmra.so3.internal.auto;

import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadratures;

/**
 * Takes a start to the peak of the likelihood, on more observations each time that it has settled.
 */
record Refinement(Run run, ObservationModel model, Ceiling ceiling) {
    /** Returns how many observations come before the last stage, when a step of the search wants {@code batch}. */
    static long earlyCount(long count, long batch) {
        return Math.max(count / Tuning.GROWTH, Math.min(batch, count - count / Tuning.GROWTH));
    }

    /** The last stage, on all observations. */
    Bands finish(Track chosen) {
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
    Bands settledOn(long count, Bands start, long batch) {
        long fewer = count / Tuning.GROWTH;
        boolean isFirst = fewer < 2 * batch;
        Bands bands = isFirst ? start : settledOn(fewer, start, batch);
        Quadrature rule = Quadratures.rough(bands, model.sigma());
        return new Stage(run, "refining on " + count + " observations", model.slice(0, count), ceiling, rule)
                .settle(Track.free(bands), isFirst ? Tuning.FIRST_STEPS : Tuning.MIDDLE_STEPS)
                .bands();
    }
}
