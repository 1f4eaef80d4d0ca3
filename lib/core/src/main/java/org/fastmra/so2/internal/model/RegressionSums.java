package org.fastmra.so2.internal.model;

import org.fastmra.so2.internal.Spectra;
import org.hipparchus.complex.Complex;

/**
 * One frequency's observations y set against w = E e^(ikθ), the posterior moment given other frequencies. Since E y =
 * f conj(w), they determine f; and if f is zero, the phase of y w is uniform whatever the noise level.
 *
 * @param aligned the mean of y w
 * @param alignedPower the mean of |y w|²
 * @param weightPower the mean of |w|²
 * @param weightSquare the mean of w²
 */
public record RegressionSums(
        long count, Complex aligned, double alignedPower, double weightPower, Complex weightSquare) {

    /** Returns whether the other frequencies say anything of this one's phase, beyond the error of the quadrature. */
    private boolean informed() {
        return weightPower > 1e-9 && alignedPower > 0;
    }

    /** Returns a statistic that is exponential with mean 1 if the frequency is empty. */
    public double evidence() {
        return informed() ? (double) count * Spectra.power(aligned) / alignedPower : 0;
    }

    /** Returns the least-squares coefficient, less the share of it that this much chance evidence explains. */
    public Complex shrunkCoefficient(double chance) {
        return evidence() > chance ? aligned.multiply((1 - chance / evidence()) / weightPower) : Complex.ZERO;
    }

    /** Returns how well the data bear out a predicted phase: a standard normal number if the frequency is empty. */
    public double scoreAlong(Complex predicted) {
        return informed() && Spectra.power(predicted) > 0
                ? Spectra.dot(predicted, aligned) / predicted.norm() * Math.sqrt(2.0 * (double) count / alignedPower)
                : 0;
    }
}
