package org.fastmra.linalg.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealVector;

/** The eigenpairs of a symmetric matrix, from the largest value down. Immutable. */
public final class Eigen {
    private final double[] values;
    private final Matrix vectors;

    private Eigen(double[] values, Matrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Decomposes the symmetric part of a square matrix. */
    public static Eigen of(Matrix a) {
        double size = Math.sqrt(a.energy());
        // The solver can fail on a cluster of zero eigenvalues, so they are all brought between 1 and 3.
        Matrix shifted = a.plus(a.transposed()).times(size > 0 ? 0.5 / size : 0).plus(2, Matrix.identity(a.rows()));
        var solved = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(shifted.toArray(), false));
        List<Integer> order = IntStream.range(0, a.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -solved.getEigenvalue(i)))
                .toList();
        return new Eigen(
                order.stream()
                        .mapToDouble(i -> size * (solved.getEigenvalue(i) - 2))
                        .toArray(),
                Matrix.of(order.stream()
                        .map(i -> signed(solved.getEigenvector(i)))
                        .toArray(double[][]::new)));
    }

    /** Makes the largest component positive, so that rounding cannot flip an eigenvector. */
    private static double[] signed(RealVector vector) {
        return (vector.getMaxValue() >= -vector.getMinValue() ? vector : vector.mapMultiply(-1)).toArray();
    }

    public double[] values() {
        return values.clone();
    }

    /** Returns a function of each eigenvalue. */
    public double[] values(DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    public double largest() {
        return values[0];
    }

    public int countAbove(double bar) {
        return (int) Arrays.stream(values).filter(value -> value > bar).count();
    }

    /** Returns the eigenvectors as rows. */
    public Matrix vectors() {
        return vectors;
    }

    /** Returns a function of the matrix, Vᵀ f(Λ) V. */
    public Matrix apply(DoubleUnaryOperator function) {
        return vectors.transposedTimes(vectors.scaledRows(values(function)));
    }
}
