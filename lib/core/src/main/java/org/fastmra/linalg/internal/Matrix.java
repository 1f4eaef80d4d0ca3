package org.fastmra.linalg.internal;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** A small dense matrix, which may have no rows or no columns. Immutable. Shapes that do not fit throw. */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int rows;
    private final int columns;

    /** Row by row. */
    private final double[] values;

    /** A matrix as a formula. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private Matrix(int rows, int columns, double[] ownedValues) {
        this.rows = rows;
        this.columns = columns;
        this.values = ownedValues;
    }

    /** Asks for each entry once, row by row. */
    public static Matrix of(int rows, int columns, Entries entries) {
        double[] values = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                values[i * columns + j] = entries.at(i, j);
            }
        }
        return new Matrix(rows, columns, values);
    }

    /** Copies one or more rows of one length. */
    public static Matrix of(double[]... rows) {
        int columns = rows[0].length;
        double[] values = new double[rows.length * columns];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, values, i * columns, columns);
        }
        return new Matrix(rows.length, columns, values);
    }

    /** Takes the next entries of a buffer, row by row. */
    public static Matrix read(DoubleBuffer buffer, int rows, int columns) {
        double[] values = new double[rows * columns];
        buffer.get(values);
        return new Matrix(rows, columns, values);
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[rows * columns]);
    }

    public static Matrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public static Matrix gaussian(int rows, int columns, Random random) {
        return of(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** Returns an orthogonal matrix drawn from the Haar measure. */
    public static Matrix orthogonal(int size, Random random) {
        return Polar.factor(gaussian(size, size, random));
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[row * columns + Objects.checkIndex(column, columns)];
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }

    public double[][] toArray() {
        return IntStream.range(0, rows).mapToObj(this::row).toArray(double[][]::new);
    }

    /** Returns the entries, row by row. */
    public double[] flatten() {
        return values.clone();
    }

    /** Returns the rows up to {@code to} exclusive. Those past the last are zeros. */
    public Matrix rows(int from, int to) {
        return new Matrix(to - from, columns, Arrays.copyOfRange(values, from * columns, to * columns));
    }

    /** Returns the columns up to {@code to} exclusive. */
    public Matrix columns(int from, int to) {
        return of(rows, to - from, (i, j) -> get(i, from + j));
    }

    public Matrix above(Matrix lower) {
        check(columns == lower.columns, lower);
        double[] both = Arrays.copyOf(values, values.length + lower.values.length);
        System.arraycopy(lower.values, 0, both, values.length, lower.values.length);
        return new Matrix(rows + lower.rows, columns, both);
    }

    public Matrix beside(Matrix right) {
        return transposed().above(right.transposed()).transposed();
    }

    public Matrix transposed() {
        double[] turned = new double[values.length];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                turned[j * rows + i] = values[i * columns + j];
            }
        }
        return new Matrix(columns, rows, turned);
    }

    public Matrix times(Matrix right) {
        return timesTransposed(right.transposed());
    }

    /** Returns A Bᵀ. */
    public Matrix timesTransposed(Matrix right) {
        check(columns == right.columns, right);
        double[] product = new double[rows * right.rows];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < right.rows; j++) {
                product[i * right.rows + j] = dot(values, i * columns, right.values, j * columns, columns);
            }
        }
        return new Matrix(rows, right.rows, product);
    }

    /** Returns Aᵀ B. */
    public Matrix transposedTimes(Matrix right) {
        return transposed().times(right);
    }

    /** Adding to zeros leaves no negative zero, which would tell equal matrices apart. */
    public Matrix times(double factor) {
        return zeros(rows, columns).plus(factor, this);
    }

    /** Returns diag(factors) A, with no negative zero either. */
    public Matrix scaledRows(double[] factors) {
        double[] scaled = values.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = 0 + scaled[i] * factors[i / columns];
        }
        return new Matrix(rows, columns, scaled);
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    /** Returns A + factor · B. */
    public Matrix plus(double factor, Matrix other) {
        check(rows == other.rows && columns == other.columns, other);
        double[] sum = values.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * other.values[i];
        }
        return new Matrix(rows, columns, sum);
    }

    /** Returns Σ a_ij b_ij. */
    public double inner(Matrix other) {
        check(rows == other.rows && columns == other.columns, other);
        return dot(values, 0, other.values, 0, values.length);
    }

    /** Returns Σ a_ij². */
    public double energy() {
        return inner(this);
    }

    private static double dot(double[] a, int aOffset, double[] b, int bOffset, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[aOffset + k] * b[bOffset + k];
        }
        return sum;
    }

    private void check(boolean fits, Matrix other) {
        if (!fits) {
            throw new IllegalArgumentException("A " + this + " does not fit a " + other + ".");
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Matrix matrix
                && rows == matrix.rows
                && columns == matrix.columns
                && Arrays.equals(values, matrix.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return rows + " x " + columns + " matrix";
    }
}
