package org.fastmra.so3.internal.auto;

import java.util.List;
import java.util.function.Predicate;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;
import org.jspecify.annotations.Nullable;

/**
 * The E-steps of a stage, each read in two parts. What a small move changes is nearly the same in every observation, so
 * a sample foretells the whole: E(F) ≈ E(last) + sample(F) − sample(last). That has the noise of all the observations,
 * and a little more that grows with the move. It is enough for a last step, but would lead a slow fit astray.
 */
final class Passes {
    private final Run run;
    private final ObservationModel model;
    private final Quadrature rule;
    private final long sampled;

    /** The last whole E-step, less that of its sample. */
    private @Nullable Expectation beyondSample;

    /** The rule is kept throughout, so that the iteration is one map. */
    Passes(Run run, ObservationModel model, Quadrature rule) {
        this.run = run;
        this.model = model;
        boolean isLarge = model.count() >= Tuning.LARGE_STAGE;
        this.rule = isLarge ? rule.tapered() : rule;
        sampled = isLarge ? model.count() / Tuning.SAMPLED : 0;
    }

    /** Returns the E-step of a signal, or what its sample foretells if that is enough. */
    Expectation expect(String stage, Bands signal, Predicate<Expectation> isEnough) {
        long rest = model.count() - sampled;
        if (sampled == 0) {
            return read(stage, signal, 0, rest);
        }
        // Earlier stages were fitted to the first observations, so the sample is of the last.
        double share = (double) sampled / (double) model.count();
        run.span(0, share);
        Expectation sample = read(stage, signal, rest, sampled);
        if (beyondSample != null && isEnough.test(sample.plus(1, beyondSample))) {
            return sample.plus(1, beyondSample);
        }
        run.span(share, 1);
        Expectation whole = sample.plus(1 - share, read(stage, signal, 0, rest).plus(-1, sample));
        beyondSample = whole.plus(-1, sample);
        return whole;
    }

    private Expectation read(String stage, Bands signal, long first, long count) {
        Inference inference = Inference.of(rule.following(signal, model.sigma()), Degrees.all(signal.bandlimit()))
                .withCertainty();
        return model.slice(first, count)
                .expect(run, stage, List.of(signal), inference)
                .get(0);
    }
}
