package org.fastmra.so3.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.Shrinkage;
import org.fastmra.so3.internal.posterior.Quadrature;

/**
 * Iterates on one set of observations, with momentum. If each move is ρ times the last, the way to go is 1 / (1 − ρ)
 * moves. So one measured number says both how far to look ahead, as in Nesterov's method, and when to stop.
 *
 * <p>ρ is near 0 for most molecules. Nearly symmetric ones need it: how their asymmetric part is turned against the rest
 * is a shallow valley. Momentum builds up along it and past its saddles, while the flicker of the shrinkage cancels.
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

    /** A step, its change to the signal, the momentum that it leaves, and whether the rest of the way is negligible. */
    private record Move(ScoringStep step, Bands change, double momentum, boolean settles) {}

    /** Makes at most so many passes. */
    Result settle(Track start, int steps) {
        List<Double> trace = new ArrayList<>();
        Passes passes = new Passes(run, model, rule);
        Bands signal = start.bands();
        Bands sound = signal;
        Bands lastMove = signal.times(0);
        double momentum = 0;
        int tooFar = 0;
        while (trace.size() < steps) {
            Track ahead = start.at(ceiling.cut(signal.plus(momentum, lastMove)));
            Function<Expectation, Move> moves = moves(signal, lastMove, ahead);
            String stage = title + ", iteration " + (trace.size() + 1);
            Move move = moves.apply(passes.expect(
                    stage, ahead.bands(), found -> moves.apply(found).settles()));
            trace.add(move.step().logLikelihood());
            tooFar = move.step().runsAway() ? tooFar + 1 : 0;
            if (tooFar == Tuning.MOST_STEPS_TOO_FAR) {
                return new Result(sound, trace, End.RAN_AWAY);
            }
            signal = move.step().bands();
            sound = move.step().runsAway() ? sound : signal;
            if (move.settles()) {
                return new Result(sound, trace, End.SETTLED);
            }
            momentum = move.momentum();
            lastMove = move.change();
        }
        return new Result(sound, trace, End.CAPPED);
    }

    /** Returns the move from a signal that each E-step at the point ahead of it would lead to. */
    private Function<Expectation, Move> moves(Bands signal, Bands lastMove, Track ahead) {
        double variance = model.sigma() * model.sigma() / (double) model.count();
        return found -> {
            ScoringStep step =
                    ScoringStep.from(ahead, model, found, variance, Shrinkage::directionsAndColumns, ceiling);
            Bands pull = step.bands().minus(ahead.bands());
            Bands move = step.bands().minus(signal);
            double rho = Math.max(0, Math.min(Tuning.MOST_MOMENTUM, ratio(move.anisotropicInner(lastMove), lastMove)));
            double moveSize = step.size() * ratio(move.anisotropicEnergy(), pull);
            boolean settles = !step.runsAway() && moveSize / ((1 - rho) * (1 - rho)) < Tuning.TOLERANCE;
            // Where the data pull against the move, it has overshot.
            return new Move(step, move, pull.anisotropicInner(move) > 0 ? rho : 0, settles);
        };
    }

    private static double ratio(double value, Bands unit) {
        return unit.anisotropicEnergy() > 0 ? value / unit.anisotropicEnergy() : 0;
    }
}
