package org.fastmra.so3.internal.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;

/**
 * What the first two moments say: degree 0, and each band's Gram matrix M_l = F_lᵀF_l, which gives the band up to an
 * orthogonal matrix on the left. Over another group than SO(3), read the rows of band l for 2l + 1. Immutable.
 */
public final class Moments {
    private final Group group;
    private final Matrix mean;
    private final Eigen[] grams;
    private final double sigma;
    private final long count;

    private Moments(Group group, DoubleBuffer means, int bandlimit, int radial, double sigma, long count) {
        this.group = group;
        this.sigma = sigma;
        this.count = count;
        mean = Matrix.read(means, 1, radial);
        grams = new Eigen[bandlimit + 1];
        for (int l = 0; l <= bandlimit; l++) {
            // Equation (23): M_l = mean Y_lᵀY_l − (2l + 1) σ² I.
            grams[l] = Eigen.of(
                    Matrix.read(means, radial, radial).plus(-group.orders(l) * sigma * sigma, Matrix.identity(radial)));
        }
    }

    static Moments measure(Run run, Group group, Source source, double sigma) {
        int bandlimit = group.bandlimit(source.rows());
        long entries = (bandlimit + 1L) * source.columns() * source.columns();
        // One thread's sums in half a row each, and four copies in doubles.
        Checks.fitsHeap(
                "The second moment of " + (bandlimit + 1) + " bands of " + source.columns() + " radial functions",
                entries * (Simd.TILE / 2 * Float.BYTES + 4 * Double.BYTES));
        double[] means = run.mean("moments", source, new MomentsPass(group, bandlimit, source.columns()));
        return new Moments(group, finite(means), bandlimit, source.columns(), sigma, source.count());
    }

    /** Returns a pass's sums, or refuses them if single precision overflowed on the way. */
    static DoubleBuffer finite(double[] sums) {
        if (!Arrays.stream(sums).allMatch(Double::isFinite)) {
            throw new FastmraException("The observations, or their ratio to sigma, are too large for single precision;"
                    + " scale them so that both are below 1e15.");
        }
        return DoubleBuffer.wrap(sums);
    }

    public Group group() {
        return group;
    }

    public int bandlimit() {
        return grams.length - 1;
    }

    public int radial() {
        return mean.columns();
    }

    public double sigma() {
        return sigma;
    }

    public long count() {
        return count;
    }

    /** Returns the band of degree 0, the plain mean: equation (21). */
    public Matrix mean() {
        return mean;
    }

    /** Returns M_l. */
    public Matrix gram(int l) {
        return grams[l].vectors().transposedTimes(grams[l].vectors().scaledRows(grams[l].values()));
    }

    /** Returns the Gram matrix's min(2l + 1, R) largest eigenvalues, with negative ones as zero. */
    public double[] eigenvalues(int l) {
        return Arrays.stream(grams[l].values())
                .limit(group.orders(l))
                .map(value -> Math.max(value, 0))
                .toArray();
    }

    /** Returns the eigenvectors of {@link #eigenvalues}, as rows. */
    public Matrix directions(int l) {
        return grams[l].vectors().rows(0, Math.min(group.orders(l), radial()));
    }

    /** Returns F̃_l = Σ_l^½ Vᵀ of equation (24), with min(2l + 1, R) rows. Its Gram matrix is the band's. */
    public Matrix factor(int l) {
        return directions(l)
                .scaledRows(Arrays.stream(eigenvalues(l)).map(Math::sqrt).toArray());
    }

    /** Returns the trace of the Gram matrix, an unbiased estimate of the band's energy that can be negative. */
    public double energy(int l) {
        return Arrays.stream(grams[l].values()).sum();
    }

    /** Returns about the largest eigenvalue that pure noise would give: the edge of Marchenko and Pastur's law. */
    public double noiseEdge(int l) {
        double aspect = radial() / (group.orders(l) * (double) count);
        return group.orders(l) * sigma * sigma * (2 * Math.sqrt(aspect) + aspect);
    }

    /** Returns whether any degree above 0 stands clear of the noise. */
    public boolean showSignal() {
        return IntStream.rangeClosed(1, bandlimit()).anyMatch(l -> rank(l) > 0);
    }

    /** Returns how many eigenvalues stand clear of the noise. */
    public int rank(int l) {
        // The edge itself fluctuates, by a share that falls as R^(−2/3).
        double bar = noiseEdge(l) * (1 + 2 * Math.pow(radial(), -2.0 / 3));
        return (int) Arrays.stream(eigenvalues(l)).filter(value -> value > bar).count();
    }

    /** Returns the energy of degrees 1 to {@code top} along the directions that stand clear of the noise. */
    public double clearEnergy(int top) {
        return IntStream.rangeClosed(1, top)
                .mapToDouble(l -> Arrays.stream(eigenvalues(l)).limit(rank(l)).sum())
                .sum();
    }

    /** Returns the spherical average, as a signal of the full bandlimit. */
    public Bands sphere() {
        return Bands.of(group, 0, l -> mean).resized(bandlimit());
    }
}
