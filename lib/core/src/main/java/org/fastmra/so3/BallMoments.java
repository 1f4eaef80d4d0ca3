package org.fastmra.so3;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.model.Moments;

/**
 * What the first two moments of observations say, whatever their rotations: degree 0, and each other band up to an
 * orthogonal matrix on its left. Degrees run from 0 to L inclusive, and matrices are indexed [row][column]. Immutable.
 */
public final class BallMoments {
    private final Moments moments;

    BallMoments(Moments moments) {
        this.moments = moments;
    }

    /** Returns L, the highest degree. */
    public int bandlimit() {
        return moments.bandlimit();
    }

    /** Returns the noise of one coefficient, whether stated or measured. */
    public double coefficientSigma() {
        return moments.sigma();
    }

    /** Returns the signal of bandlimit L that has the mean of degree 0, equation (21), and zeros above. */
    public BallSignal mean() {
        return Bands.spherical(moments.mean()).resized(bandlimit()).signal();
    }

    /** Returns the trace of {@link #gram}: unbiased for the band's energy, so it can be negative. */
    public double energy(int degree) {
        return moments.energy(checked(degree));
    }

    /** Returns the R × R matrix mean Y<sub>l</sub>ᵀY<sub>l</sub> − (2l + 1) σ² I of equation (23): unbiased for F<sub>l</sub>ᵀF<sub>l</sub>. */
    public double[][] gram(int degree) {
        return moments.gram(checked(degree)).toArray();
    }

    /** Returns the min(2l + 1, R) largest eigenvalues of {@link #gram}, descending, with negative ones as zero. */
    public double[] eigenvalues(int degree) {
        return moments.eigenvalues(checked(degree));
    }

    /** Returns F̃<sub>l</sub> of equation (24): for each of those eigenvalues, a row that is its root times its eigenvector. */
    public double[][] factor(int degree) {
        return moments.factor(checked(degree)).toArray();
    }

    private int checked(int degree) {
        return Checks.inRange("The degree", degree, 0, bandlimit());
    }

    @Override
    public String toString() {
        return "Moments of " + moments.count() + " observations up to degree " + bandlimit() + ", with noise "
                + Checks.brief(moments.sigma()) + " a coefficient";
    }
}
