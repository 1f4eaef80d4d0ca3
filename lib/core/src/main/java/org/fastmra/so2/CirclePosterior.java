package org.fastmra.so2;

import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.posterior.AnglePosterior;
import org.hipparchus.complex.Complex;

/**
 * What one observation y says of its angle under a signal f: p(θ) ∝ exp(2 Re Σ conj(y<sub>k</sub>) f<sub>k</sub>
 * e<sup>−ikθ</sup> / σ²), over the frequencies 1 to L. The exponential is H of the paper's equation (10). Immutable.
 */
public final class CirclePosterior {
    private final AnglePosterior posterior;

    CirclePosterior(AnglePosterior posterior) {
        this.posterior = posterior;
    }

    /** Returns y, without a Nyquist term. */
    public CircleSignal observation() {
        return Spectra.signal(posterior.observation());
    }

    /** Returns the logarithm of the mean of that exponential over the circle. */
    public double logEvidence() {
        return posterior.logEvidence();
    }

    /** Returns p(θ) over the uniform density, so that its mean over the circle is 1. The angle is in radians. */
    public double density(double angle) {
        return posterior.density(angle);
    }

    /** Returns μ<sub>k</sub>, the mean of {@link So2#wigner}: its first row is E cos kθ and E sin kθ. */
    public double[][] meanWigner(int frequency) {
        Complex mean = posterior.moment(checked(frequency));
        return new double[][] {{mean.getReal(), mean.getImaginary()}, {-mean.getImaginary(), mean.getReal()}};
    }

    /** Returns the real and imaginary parts of y<sub>k</sub> E e<sup>ikθ</sup>: the coefficient, turned back. */
    public double[] aligned(int frequency) {
        Complex turned = posterior.aligned(checked(frequency));
        return new double[] {turned.getReal(), turned.getImaginary()};
    }

    private int checked(int frequency) {
        return Checks.inRange("The frequency", frequency, 0, posterior.bandlimit());
    }

    @Override
    public String toString() {
        return "Posterior over the circle, with log-evidence " + Checks.brief(logEvidence());
    }
}
