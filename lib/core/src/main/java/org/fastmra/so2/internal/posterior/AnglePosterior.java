package org.fastmra.so2.internal.posterior;

import org.fastmra.so2.internal.Spectra;
import org.hipparchus.complex.Complex;

/**
 * One lane of a {@link Posterior}, copied out.
 *
 * @param values the parts of y_k, real and imaginary in turn
 * @param moments those of w_k = E e^(ikθ)
 */
public record AnglePosterior(Complex[] signal, double sigma, double[] values, double[] moments, double logEvidence) {
    public int bandlimit() {
        return signal.length - 1;
    }

    public Complex[] observation() {
        return Spectra.unpack(values, 0, signal.length);
    }

    public Complex moment(int k) {
        return new Complex(moments[2 * k], moments[2 * k + 1]);
    }

    /** Returns y_k w_k. */
    public Complex aligned(int k) {
        return new Complex(values[2 * k], values[2 * k + 1]).multiply(moment(k));
    }

    public double density(double angle) {
        Complex[] y = observation();
        double score = 0;
        for (int k = 1; k < y.length; k++) {
            score += 2 * Spectra.dot(y[k], signal[k].multiply(Spectra.polar(1, -k * angle))) / (sigma * sigma);
        }
        return Math.exp(score - logEvidence);
    }
}
