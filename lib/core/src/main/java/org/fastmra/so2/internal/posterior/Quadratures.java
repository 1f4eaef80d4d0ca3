package org.fastmra.so2.internal.posterior;

import org.fastmra.internal.Checks;
import org.hipparchus.complex.Complex;

/** The even grids of angles on which a posterior is integrated. A grid is given by its number of angles. */
public final class Quadratures {
    /** The paper's number of angles. */
    public static final int PAPER_ANGLES = 1000;

    /** The most angles that {@link #resolving} chooses. */
    public static final int FINEST = 8192;

    private static final int MAX_ANGLES = 1 << 16;

    private Quadratures() {}

    /** Returns a user's number of angles, made even so that the grid has a half turn. */
    public static int checked(int angles) {
        return Checks.inRange("The number of angles", angles, 2, MAX_ANGLES) + angles % 2;
    }

    /** Refuses a grid on which some frequency would look constant. */
    public static void checkGrid(int angles, int bandlimit) {
        if (angles <= bandlimit) {
            throw new IllegalArgumentException("A grid of " + angles + " angles is too coarse for bandlimit "
                    + bandlimit + "; use more than " + bandlimit + ", and better " + 8 * bandlimit + " or more.");
        }
    }

    /**
     * Returns how many angles integrate the posterior to about 1e-5, at most {@link #FINEST}. A peak of curvature κ has
     * Fourier coefficients exp(−m² / 2κ); a flat posterior has a few harmonics of the bandlimit.
     */
    public static int resolving(Complex[] signal, double sigma) {
        double curvature = 0;
        for (int k = 1; k < signal.length; k++) {
            double snr = signal[k].norm() / sigma;
            curvature += 2.0 * k * k * snr * (snr + 2);
        }
        return (int) Math.min(4 * Math.ceil((5 * signal.length + 4.8 * Math.sqrt(curvature)) / 4), FINEST);
    }

    /**
     * Returns as many angles as give the same posterior as so many do, up to rounding. Half as many again as resolve it
     * more than square the error.
     */
    static int sufficing(int angles, Complex[] signal, double sigma) {
        int resolving = resolving(signal, sigma);
        return resolving == FINEST ? angles : Math.min(angles, 4 * ((3 * resolving / 2 + 3) / 4));
    }
}
