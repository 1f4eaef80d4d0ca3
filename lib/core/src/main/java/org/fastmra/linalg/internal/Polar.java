package org.fastmra.linalg.internal;

/**
 * The orthogonal factor U Vᵀ of a matrix U Σ Vᵀ, by one-sided Jacobi rotations. Hipparchus has an SVD, but it is one
 * method so long that the JIT spends seconds on it, while the kernels of a fresh JVM wait their turn.
 */
public final class Polar {
    private static final int MAX_SWEEPS = 60;

    private Polar() {}

    /** Takes a matrix with at least as many rows as columns. A singular value of exactly zero stays zero. */
    public static Matrix factor(Matrix a) {
        double[][] left = a.transposed().toArray();
        double[][] right = Matrix.identity(left.length).toArray();
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
            turned = false;
            for (int i = 0; i < left.length; i++) {
                for (int j = 0; j < i; j++) {
                    turned |= orthogonalise(left, right, i, j);
                }
            }
        }
        double[] inverseLengths = new double[left.length];
        for (int i = 0; i < left.length; i++) {
            double length = Math.sqrt(dot(left[i], left[i]));
            inverseLengths[i] = length > 0 ? 1 / length : 0;
        }
        return Matrix.of(left).scaledRows(inverseLengths).transposedTimes(Matrix.of(right));
    }

    /** Turns two rows of both matrices so that those of the left one are orthogonal, unless they already are. */
    private static boolean orthogonalise(double[][] left, double[][] right, int i, int j) {
        double first = dot(left[i], left[i]);
        double second = dot(left[j], left[j]);
        double overlap = dot(left[i], left[j]);
        if (Math.abs(overlap) <= 1e-14 * Math.sqrt(first) * Math.sqrt(second)) {
            return false;
        }
        double angle = Math.atan(2 * overlap / (first - second)) / 2;
        turn(left[i], left[j], angle);
        turn(right[i], right[j], angle);
        return true;
    }

    private static void turn(double[] x, double[] y, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int k = 0; k < x.length; k++) {
            double turned = cos * x[k] + sin * y[k];
            y[k] = cos * y[k] - sin * x[k];
            x[k] = turned;
        }
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }
}
