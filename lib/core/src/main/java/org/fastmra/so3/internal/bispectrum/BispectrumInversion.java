package org.fastmra.so3.internal.bispectrum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.CouplingKernels;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.Moments;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Solves for one band after another. With the bands a and b known, B[p, q, s] = ⟨F_a[:, p] ⊗ F_b[:, q], F_l[:, s]⟩ is
 * linear in column s of band a + b. Columns lie along the Gram matrices' eigenvectors, so each has a known power, which
 * gives every equation its variance and every column its prior.
 *
 * <p>All of it is in units of the strongest column, since a cube of the data's own units could overflow.
 */
final class BispectrumInversion {
    /** Gram matrices are rounded near 1e-7, so weights must not favour columns much weaker than this. */
    private static final double WEAKEST_WEIGHED = 1e-4;

    /** The power of rounding, which regularises when there is no noise. */
    private static final double ROUNDING = 1e-12;

    private final Moments moments;
    private final double unit;
    private final double noise;
    /** By degree and column, the mean square of an entry. */
    private final double[][] powers;
    /** By degree, the columns found so far, each as a row. */
    private final Matrix[] columns;

    private double[][][] normal = {};
    private double[][] right = {};

    /** Starts from the band of degree 1, which fixes the orientation. */
    BispectrumInversion(Moments moments, Matrix firstBand) {
        this.moments = moments;
        double variance = moments.sigma() * moments.sigma();
        double strongest = IntStream.rangeClosed(1, moments.bandlimit())
                .mapToDouble(l -> moments.eigenvalues(l)[0] / (2 * l + 1))
                .max()
                .orElseThrow();
        unit = Math.sqrt(strongest + variance);
        noise = Math.max(variance / (unit * unit), ROUNDING);
        powers = new double[moments.bandlimit() + 1][];
        Arrays.setAll(
                powers,
                l -> Arrays.stream(moments.eigenvalues(l))
                        .limit(keptColumns(moments, l))
                        .map(value -> value / ((2 * l + 1) * unit * unit))
                        .toArray());
        columns = new Matrix[powers.length];
        columns[1] = directions().get(1).timesTransposed(firstBand);
    }

    /** Keeps the eigenvalues that stand clear of the noise, and the next few, which fill the kernels' last patch. */
    private static int keptColumns(Moments moments, int l) {
        return (moments.rank(l) / CouplingKernels.COLUMNS + 1) * CouplingKernels.COLUMNS;
    }

    private Matrix eigenvectors(int l) {
        return moments.directions(l).rows(0, powers[l].length);
    }

    /** Returns, for each degree, the rows that project a band on its columns and scale it. */
    List<Matrix> directions() {
        return IntStream.range(0, powers.length)
                .mapToObj(l -> eigenvectors(l).times(1 / unit))
                .toList();
    }

    /** Adds a slice's equations. Slices come in order of degree and then of a; a degree's last one solves it. */
    void add(BispectrumPass.Triple slice, double[][][] entries) {
        int l = slice.degree();
        if (slice.a() == 1) {
            normal = new double[powers[l].length][2 * l + 1][2 * l + 1];
            right = new double[powers[l].length][2 * l + 1];
        }
        Coupling coupling = new Coupling(slice.a(), slice.b());
        // For a = b, each equation comes twice, or with twice the variance.
        double share = (slice.a() == slice.b() ? 0.5 : 1) * (double) moments.count() / (2 * l + 1);
        for (int p = 0; p < entries.length; p++) {
            Checks.notInterrupted();
            for (int q = 0; q < entries[p].length; q++) {
                double[] row = coupling.apply(columns[slice.a()].row(p), columns[slice.b()].row(q));
                for (int s = 0; s < right.length; s++) {
                    double weight = share / variance(powers[slice.a()][p], powers[slice.b()][q], powers[l][s]);
                    accumulate(row, entries[p][q][s], weight, normal[s], right[s]);
                }
            }
        }
        if (slice.a() == l / 2) {
            columns[l] = Matrix.of(
                    IntStream.range(0, right.length).mapToObj(s -> solve(l, s)).toArray(double[][]::new));
        }
    }

    /** Returns a band that has been solved, in the data's units and radial basis. */
    Matrix band(int l) {
        return columns[l].transposedTimes(eigenvectors(l)).times(unit);
    }

    /** The variance that noise gives a product of three entries with these powers: Π (power + σ²) − Π power. */
    private double variance(double x, double y, double z) {
        double floor = Math.max(noise, WEAKEST_WEIGHED);
        return noise * (x * y + y * z + z * x + floor * (x + y + z + floor));
    }

    /** Fills the lower triangle only. */
    private static void accumulate(double[] row, double value, double weight, double[][] matrix, double[] vector) {
        for (int i = 0; i < row.length; i++) {
            double weighted = weight * row[i];
            vector[i] += weighted * value;
            for (int j = 0; j <= i; j++) {
                matrix[i][j] += weighted * row[j];
            }
        }
    }

    /** Returns the posterior mean of a column whose entries have the measured power. */
    private double[] solve(int l, int s) {
        int size = 2 * l + 1;
        double power = powers[l][s];
        RealMatrix system = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                system.setEntry(i, j, power * normal[s][i][j]);
                system.setEntry(j, i, power * normal[s][i][j]);
            }
        }
        // The second part keeps a singular system positive in double precision.
        double ridge = 1 + ROUNDING * system.getTrace();
        RealVector column = new CholeskyDecomposition(
                        system.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(ridge)))
                .getSolver()
                .solve(new ArrayRealVector(right[s]).mapMultiply(power));
        // Errors in the lower bands can blow a solution up, but the Gram matrix has given its length.
        double length = Math.sqrt(size * power);
        return (column.getNorm() > length ? column.mapMultiply(length / column.getNorm()) : column).toArray();
    }
}
