package org.fastmra.so3;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.posterior.RotationPosterior;

/**
 * What one observation Y says of its rotation under a signal F: p(g) ∝ exp Σ ⟨Y<sub>l</sub>, D<sub>l</sub>(g)
 * F<sub>l</sub>⟩ / σ², over the degrees 1 to L. The exponential is H of the paper's equation (33). Immutable.
 */
public final class BallPosterior {
    private final RotationPosterior posterior;

    BallPosterior(RotationPosterior posterior) {
        this.posterior = posterior;
    }

    /** Returns Y. */
    public BallSignal observation() {
        return posterior.observation().signal();
    }

    /** Returns the logarithm of the mean of that exponential over SO(3). */
    public double logEvidence() {
        return posterior.logEvidence();
    }

    /** Returns p(g) over the uniform density, so that its mean over SO(3) is 1. */
    public double density(Rotation rotation) {
        return posterior.density(rotation);
    }

    /** Returns μ<sub>l</sub>, the mean of {@link So3#wigner}: s[l] / s[0] in the paper's equation (34). */
    public double[][] meanWigner(int degree) {
        return posterior.meanWigner(checked(degree)).toArray();
    }

    /** Returns μ<sub>l</sub>ᵀ Y<sub>l</sub>, of shape {@code [2l + 1][R]}: the band, turned back. */
    public double[][] aligned(int degree) {
        return posterior.aligned(checked(degree)).toArray();
    }

    private int checked(int degree) {
        return Checks.inRange("The degree", degree, 0, posterior.signal().bandlimit());
    }

    @Override
    public String toString() {
        return "Posterior over SO(3), with log-evidence " + Checks.brief(logEvidence());
    }
}
