package org.fastmra.so3.internal;

import org.fastmra.harmonics.internal.Matrices;

/** How narrow a signal makes the posterior of a rotation, and so how fine a grid must be. */
public final class Sharpness {
    /** Steps of up to this many standard deviations integrate a Gaussian's spread to within about a fifth. */
    private static final double STEP = 2.4;

    private Sharpness() {}

    /** Returns the curvature of a score at its peak, averaged over the axes: Σ l(l + 1) ‖F_l‖² / 3σ², in rad⁻². */
    public static double of(double[][][] bands, double sigma) {
        double curvature = 0;
        for (int l = 1; l < bands.length; l++) {
            curvature += l * (l + 1.0) / 3 * Matrices.energy(bands[l]) / (sigma * sigma);
        }
        return curvature;
    }

    /** Returns the steps around a circle that resolve such a peak. */
    public static int steps(double curvature) {
        return (int) Math.min(1e6, Math.ceil(2 * Math.PI * Math.sqrt(curvature) / STEP));
    }
}
