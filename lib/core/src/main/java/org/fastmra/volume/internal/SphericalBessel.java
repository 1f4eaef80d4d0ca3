package org.fastmra.volume.internal;

import org.hipparchus.analysis.solvers.BrentSolver;

/** Spherical Bessel functions of the first kind, and their zeros. */
public final class SphericalBessel {
    /** Zeros are π or more apart, so a shorter step passes at most one. */
    private static final double SCAN_STEP = 3;

    private SphericalBessel() {}

    /** Returns j of this degree at {@code x}, which is 0 or more. */
    public static double value(int degree, double x) {
        if (x == 0) {
            return degree == 0 ? 1 : 0;
        }
        // The recurrence is stable upwards while the degree is below x, and downwards, in ratios, above it.
        int turningPoint = (int) Math.min(degree, x);
        double previous = Math.cos(x) / x;
        double value = Math.sin(x) / x;
        for (int n = 0; n < turningPoint; n++) {
            double next = (2 * n + 1) / x * value - previous;
            previous = value;
            value = next;
        }
        if (turningPoint < degree) {
            double ratio = 0;
            for (int n = degree + 20 + degree / 2; n > turningPoint; n--) {
                ratio = x / (2 * n + 1 - x * ratio);
                if (n <= degree) {
                    value *= ratio;
                }
            }
        }
        return value;
    }

    /** Returns the first {@code count} positive zeros, in order. */
    public static double[] zeros(int degree, int count) {
        BrentSolver solver = new BrentSolver(1e-16, 1e-15, 0);
        double[] zeros = new double[count];
        double low = degree + 0.5;
        for (int found = 0; found < count; low += SCAN_STEP) {
            double high = low + SCAN_STEP;
            if (value(degree, low) * value(degree, high) < 0) {
                zeros[found++] = solver.solve(200, x -> value(degree, x), low, high);
            }
        }
        return zeros;
    }
}
