package org.fastmra.so3.internal;

import org.fastmra.harmonics.internal.Grid;
import org.fastmra.so3.internal.Quadrature.Degrees;

/** Chooses the quadrature when the user gives none. */
public final class Quadratures {
    private Quadratures() {}

    /** Returns the grid for a step of marching. */
    public static Quadrature forMarching(Degrees degrees, double curvature) {
        int cap = 20;
        int steps = Math.min(cap, Math.max(2 * degrees.top() + 1, Sharpness.steps(curvature, 2.5)));
        return new ProductGrid(Grid.even(steps));
    }

    /** Returns a quadrature whose bias under this signal is small against the noise of so many observations. */
    public static Quadrature resolving(double[][][] bands, double sigma, long count) {
        double curvature = Sharpness.of(bands, sigma);
        if (curvature > 2000) {
            return LocalSearch.of(bands, sigma);
        }
        double deviations = Math.max(2.5, Math.min(3.5, 3.5 - Math.log10((double) count / 20_000) / 2));
        return new ProductGrid(Grid.even(Math.max(2 * bands.length - 1, Sharpness.steps(curvature, deviations))));
    }
}
