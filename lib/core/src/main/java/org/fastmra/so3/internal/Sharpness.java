package org.fastmra.so3.internal;

import org.fastmra.harmonics.internal.Matrices;

/** How narrow a signal makes the posterior of a rotation, and so how fine a grid must be. */
public final class Sharpness {
    private Sharpness() {}

    /** Returns the curvature of a score at its peak, averaged over the axes: Σ l(l + 1) ‖F_l‖² / 3σ², in rad⁻². */
    public static double of(double[][][] bands, double sigma) {
        double curvature = 0;
        for (int l = 1; l < bands.length; l++) {
            curvature += l * (l + 1.0) / 3 * Matrices.energy(bands[l]) / (sigma * sigma);
        }
        return curvature;
    }

    /** Returns the steps around a circle if each spans so many standard deviations of such a peak. */
    public static int steps(double curvature, double deviations) {
        return (int) Math.min(1e6, Math.ceil(2 * Math.PI * Math.sqrt(curvature) / deviations));
    }
}
