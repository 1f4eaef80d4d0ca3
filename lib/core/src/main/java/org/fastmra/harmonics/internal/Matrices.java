package org.fastmra.harmonics.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Small dense matrices as {@code double[row][column]}, over Hipparchus. No method changes its arguments. */
public final class Matrices {
    /** Eigenvalues from the largest down, and the eigenvectors as rows. */
    public record Eigen(double[] values, double[][] vectors) {}

    private Matrices() {}

    public static double[][] identity(int size) {
        return MatrixUtils.createRealIdentityMatrix(size).getData();
    }

    public static double[][] copy(double[][] a) {
        return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the matrix with rows of zeros added, up to this many. */
    public static double[][] padded(double[][] a, int rows) {
        double[][] padded = new double[rows][];
        Arrays.setAll(padded, i -> i < a.length ? a[i].clone() : new double[a[0].length]);
        return padded;
    }

    /** Returns the matrix stored row by row from {@code offset} on. */
    public static double[][] unflatten(double[] values, int offset, int rows, int columns) {
        double[][] a = new double[rows][];
        Arrays.setAll(a, i -> Arrays.copyOfRange(values, offset + i * columns, offset + (i + 1) * columns));
        return a;
    }

    public static double[][] times(double[][] a, double[][] b) {
        return wrap(a).multiply(wrap(b)).getData();
    }

    /** Returns a bᵀ. */
    public static double[][] timesTransposed(double[][] a, double[][] b) {
        return wrap(a).multiplyTransposed(wrap(b)).getData();
    }

    public static double[][] transposed(double[][] a) {
        return wrap(a).transpose().getData();
    }

    public static double[][] scaled(double[][] a, double factor) {
        return plus(new double[a.length][a[0].length], factor, a);
    }

    /** Returns diag(factors) a. */
    public static double[][] scaledRows(double[] factors, double[][] a) {
        double[][] scaled = copy(a);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) {
                scaled[i][j] *= factors[i];
            }
        }
        return scaled;
    }

    /** Returns a + factor · b. */
    public static double[][] plus(double[][] a, double factor, double[][] b) {
        double[][] sum = copy(a);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) {
                sum[i][j] += factor * b[i][j];
            }
        }
        return sum;
    }

    /** Returns Σ a_ij b_ij. */
    public static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) {
                sum += a[i][j] * b[i][j];
            }
        }
        return sum;
    }

    public static double energy(double[][] a) {
        return inner(a, a);
    }

    /** Decomposes the symmetric part of a square matrix. */
    public static Eigen eigen(double[][] a) {
        double size = Math.sqrt(energy(a));
        // The solver can fail on a cluster of zero eigenvalues, so they are all brought between 1 and 3.
        double[][] symmetric = scaled(plus(a, 1, transposed(a)), size > 0 ? 0.5 / size : 0);
        EigenDecompositionSymmetric solved =
                new EigenDecompositionSymmetric(wrap(plus(symmetric, 2, identity(a.length))));
        int[] order = IntStream.range(0, a.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -solved.getEigenvalue(i)))
                .mapToInt(i -> i)
                .toArray();
        return new Eigen(
                Arrays.stream(order)
                        .mapToDouble(i -> size * (solved.getEigenvalue(i) - 2))
                        .toArray(),
                Arrays.stream(order)
                        .mapToObj(i -> signed(solved.getEigenvector(i)))
                        .toArray(double[][]::new));
    }

    /** Makes the largest component positive, so that rounding cannot flip an eigenvector. */
    private static double[] signed(RealVector vector) {
        return (vector.getMaxValue() >= -vector.getMinValue() ? vector : vector.mapMultiply(-1)).toArray();
    }

    private static RealMatrix wrap(double[][] a) {
        return new Array2DRowRealMatrix(a, false);
    }
}
