package org.fastmra.so3.internal;

import org.fastmra.harmonics.internal.Grid;
import org.fastmra.so3.internal.Quadrature.Degrees;

/** Chooses the quadrature when the user gives none. */
public final class Quadratures {
    private Quadratures() {}

    /** Returns the grid for a step of marching. */
    public static Quadrature forMarching(Degrees degrees, double curvature) {
        int cap = 20;
        int steps = Math.min(cap, Math.max(2 * degrees.top() + 1, Sharpness.steps(curvature)));
        Grid grid = Grid.even(steps);
        return new ProductGrid(grid);
    }

    /** Returns a quadrature that resolves the posteriors under this signal. */
    public static Quadrature resolving(double[][][] bands, double sigma) {
        int steps = Math.max(2 * bands.length - 1, Sharpness.steps(Sharpness.of(bands, sigma)));
        return new ProductGrid(Grid.even(Math.min(steps, 64)));
    }
}
