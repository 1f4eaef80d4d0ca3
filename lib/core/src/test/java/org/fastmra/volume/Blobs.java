package org.fastmra.volume;

import java.util.function.UnaryOperator;

/** Four Gaussians near the centre: a density that is known everywhere, and that NumPy was given too. */
public final class Blobs {
    /** Centre (x, y, z), width and height. */
    private static final double[][] BLOBS = {
        {3, 1, -2, 1.6, 1}, {-2, 3.5, 1, 1.3, 0.8}, {0.5, -3, 2.5, 1.8, -0.6}, {-1, -1, -4, 1.2, 0.7}
    };

    private Blobs() {}

    public static Volume cube(int size) {
        return cube(size, point -> point);
    }

    public static Volume cube(int size, UnaryOperator<double[]> where) {
        return sample(size, size, size, where);
    }

    /** Gives the voxel at offset p from the centre the density at {@code where(p)}. */
    static Volume sample(int nx, int ny, int nz, UnaryOperator<double[]> where) {
        float[] values = new float[nx * ny * nz];
        for (int i = 0; i < values.length; i++) {
            double[] p = where.apply(new double[] {i % nx - nx / 2, i / nx % ny - ny / 2, i / (nx * ny) - nz / 2});
            for (double[] blob : BLOBS) {
                double squared =
                        Math.pow(p[0] - blob[0], 2) + Math.pow(p[1] - blob[1], 2) + Math.pow(p[2] - blob[2], 2);
                values[i] += (float) (blob[4] * Math.exp(-squared / (2 * blob[3] * blob[3])));
            }
        }
        return Volume.of(nx, ny, nz, values);
    }

    /** Returns ‖actual − expected‖ / ‖expected‖. */
    public static double misfit(Volume actual, Volume expected) {
        float[] a = actual.values();
        float[] b = expected.values();
        double residual = 0;
        double energy = 0;
        for (int i = 0; i < Math.max(a.length, b.length); i++) {
            residual += Math.pow(a[i] - b[i], 2);
            energy += Math.pow(b[i], 2);
        }
        return Math.sqrt(residual / energy);
    }
}
