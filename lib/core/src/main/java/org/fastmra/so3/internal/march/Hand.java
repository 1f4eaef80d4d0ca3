package org.fastmra.so3.internal.march;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.posterior.Quadrature;

/**
 * A signal that is being marched.
 *
 * @param logLikelihood that of its bands before the last one that was found, or 0 at the start
 * @param runningScores see {@link Quadrature#runningScores}
 */
record Hand(Bands bands, double logLikelihood, Optional<StateCache> runningScores) {
    /** Over all the observations, a lead of fewer nats than this may be chance. */
    private static final double LEAST_LEAD = 50;

    /** A lead of this share of the signal's energy over σ² is more than later degrees make up. */
    private static final double DECISIVE = 0.005;

    /** Once the scored bands hold this share of the energy, both hands see the same poses and find the same bands. */
    private static final double SETTLED = 0.5;

    static Hand of(Bands bands) {
        return new Hand(bands, 0, Optional.empty());
    }

    Hand next(Bands next, Expectation found) {
        return new Hand(next, found.logLikelihood(), runningScores);
    }

    /** Returns the likelier of two hands alone, if their bands up to {@code scored} have decided it; or else all. */
    static List<Hand> inTheRunning(List<Hand> hands, int scored, Moments moments) {
        if (hands.size() == 1) {
            return hands;
        }
        double lead = hands.get(0).logLikelihood - hands.get(1).logLikelihood;
        double energy = moments.clearEnergy(moments.bandlimit());
        boolean isDecided = Math.abs(lead) * (double) moments.count() > LEAST_LEAD
                && (Math.abs(lead) > DECISIVE * energy / (moments.sigma() * moments.sigma())
                        || moments.clearEnergy(scored) > SETTLED * energy);
        return isDecided ? List.of(hands.get(lead > 0 ? 0 : 1)) : hands;
    }
}
