package org.fastmra.so3.internal.auto;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.Shrinkage;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * Iterates on one set of observations, with momentum. If each move is ρ times the last, the way to go is 1 / (1 − ρ)
 * moves. So one measured number says both how far to look ahead, as in Nesterov's method, and when to stop.
 *
 * <p>ρ is near 0 for most molecules. Nearly symmetric ones need it: how their asymmetric part is turned against the rest
 * is a shallow valley. Momentum builds up along it and past its saddles, while the flicker of the shrinkage cancels.
 *
 * @param rule kept throughout, so that the iteration is one map
 */
record Stage(Run run, String title, ObservationModel model, Ceiling ceiling, Quadrature rule) {
    /** Why a stage ended. */
    enum End {
        SETTLED("the update was small against the statistical error"),
        CAPPED("hit the cap"),
        RAN_AWAY("was stepped back from running away");

        final String reason;

        End(String reason) {
            this.reason = reason;
        }
    }

    /** The last signal that was within the ceiling, and the log-likelihood at each step. */
    record Result(Bands bands, List<Double> trace, End end) {}

    /** Makes at most so many passes. */
    Result settle(Track start, int steps) {
        List<Double> trace = new ArrayList<>();
        Bands signal = start.bands();
        Bands sound = signal;
        Bands lastMove = signal.times(0);
        double momentum = 0;
        int tooFar = 0;
        while (trace.size() < steps) {
            Bands ahead = ceiling.cut(signal.plus(momentum, lastMove));
            ScoringStep step = step(start.at(ahead), trace.size() + 1);
            trace.add(step.logLikelihood());
            tooFar = step.runsAway() ? tooFar + 1 : 0;
            if (tooFar == Tuning.MOST_STEPS_TOO_FAR) {
                return new Result(sound, trace, End.RAN_AWAY);
            }
            sound = step.runsAway() ? sound : step.bands();

            Bands pull = step.bands().minus(ahead);
            Bands move = step.bands().minus(signal);
            double rho = Math.max(0, Math.min(Tuning.MOST_MOMENTUM, ratio(move.anisotropicInner(lastMove), lastMove)));
            double moveSize = step.size() * ratio(move.anisotropicEnergy(), pull);
            if (!step.runsAway() && moveSize / ((1 - rho) * (1 - rho)) < Tuning.TOLERANCE) {
                return new Result(sound, trace, End.SETTLED);
            }
            // Where the data pull against the move, it has overshot.
            momentum = pull.anisotropicInner(move) > 0 ? rho : 0;
            signal = step.bands();
            lastMove = move;
        }
        return new Result(sound, trace, End.CAPPED);
    }

    private static double ratio(double value, Bands unit) {
        return unit.anisotropicEnergy() > 0 ? value / unit.anisotropicEnergy() : 0;
    }

    private ScoringStep step(Track track, int iteration) {
        Bands signal = track.bands();
        Inference inference = Inference.of(rule.following(signal, model.sigma()), Degrees.all(signal.bandlimit()))
                .withCertainty();
        Expectation found = model.expect(run, title + ", iteration " + iteration, List.of(signal), inference)
                .get(0);
        double variance = model.sigma() * model.sigma() / (double) model.count();
        return ScoringStep.from(track, model, found, variance, Shrinkage::directionsAndColumns, ceiling);
    }
}
