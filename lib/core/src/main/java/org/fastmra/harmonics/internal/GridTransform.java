package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Simd;

/**
 * The separable transform on a product grid, for a tile: from matrices C_l to the values Σ_l ⟨D_l(g), C_l⟩, and its
 * adjoint, from weights w to Σ_g w(g) D_l(g). As D_l = Z(α) d_l(β) Z(γ), the degrees are summed once into a table of
 * orders (m, m') for each β, and a Fourier series along each side gives that β's slice of the grid. Matrices are laid
 * out as {@link Wigner#entry} says. For one thread.
 */
public final class GridTransform {
    private static final int TILE = Simd.TILE;

    /** Near the poles d_l falls to 1e-100; as floats, such weights would only make denormals. */
    private static final double NEGLIGIBLE = 1e-12;

    private final Grid grid;
    private final Azimuth alpha;
    private final Azimuth gamma;
    private final GaussLegendre polar;
    private final int top;
    private final int width;
    private final Stages forward;
    private final Stages adjoint;
    private final float[] tables;
    private final float[] lines;
    private final float[] slice;

    private record Stages(LinearMap degrees, LinearMap gamma, LinearMap alpha) {}

    /** The transform reads degrees 1 to {@code scored}; the adjoint writes {@code lowest} to {@code highest}. */
    public GridTransform(Grid grid, int scored, int lowest, int highest) {
        this.grid = grid;
        alpha = new Azimuth(grid.alphas());
        gamma = new Azimuth(grid.gammas());
        polar = GaussLegendre.of(grid.betas());
        top = Math.max(scored, highest);
        width = 2 * top + 1;
        Checks.fitsHeap(
                "A grid of " + grid + " at degree " + top,
                (long) grid.betas() * (4L * TILE * width * width + 24L * Wigner.entriesBelow(top + 1)));
        double[][][][] tilts = new double[grid.betas()][][][];
        Arrays.setAll(tilts, b -> Wigner.aboutY(top, Math.acos(polar.nodes()[b])));
        forward = stages(tilts, 1, scored, false);
        adjoint = stages(tilts, lowest, highest, true);
        tables = new float[grid.betas() * width * width * TILE];
        lines = new float[grid.gammas() * width * TILE];
        slice = new float[sliceSize() * TILE];
    }

    /** Returns the number of rotations that share a β. */
    public int sliceSize() {
        return grid.alphas() * grid.gammas();
    }

    /** Returns the quadrature weight of each rotation of a slice. Those of the whole grid add up to 1. */
    public double weight(int beta) {
        return polar.weights()[beta] / (2 * sliceSize());
    }

    /** Returns the rotation of a row of a slice. */
    public Rotation rotation(int beta, int row) {
        return Rotation.ofEuler(
                alpha.angle(row / grid.gammas()), Math.acos(polar.nodes()[beta]), gamma.angle(row % grid.gammas()));
    }

    /** Begins a transform of these matrices. */
    public void load(float[] matrices, int offset) {
        forward.degrees().apply(matrices, offset, tables, 0);
    }

    /** Returns the values at one β, in a buffer that the next call reuses. */
    public float[] slice(int beta) {
        forward.gamma().apply(tables, tableOffset(beta), lines, 0);
        butterfly(gamma, lines);
        forward.alpha().apply(lines, 0, slice, 0);
        butterfly(alpha, slice);
        return slice;
    }

    /** Takes the buffer of {@link #slice}, now holding weights, into the adjoint. That β's values are then gone. */
    public void absorb(int beta) {
        butterfly(alpha, slice);
        adjoint.alpha().apply(slice, 0, lines, 0);
        butterfly(gamma, lines);
        adjoint.gamma().apply(lines, 0, tables, tableOffset(beta));
    }

    /** Multiplies the weights absorbed at one β by a factor for each lane. */
    public void scale(int beta, float[] factors) {
        Simd.KERNELS.scale(tables, tableOffset(beta), width * width, factors);
    }

    /** Writes the adjoint, once every β is absorbed. */
    public void store(float[] matrices, int offset) {
        adjoint.degrees().apply(tables, 0, matrices, offset);
    }

    private int tableOffset(int beta) {
        return beta * width * width * TILE;
    }

    private static void butterfly(Azimuth azimuth, float[] rows) {
        if (azimuth.isFolded()) {
            Simd.KERNELS.butterfly(rows, rows.length / TILE / 4);
        }
    }

    /** A table is [m][m'], the lines are [γ][m], and a slice is [α][γ]. */
    private Stages stages(double[][][][] tilts, int lowest, int highest, boolean transposed) {
        List<LinearMap.Part> degrees = new ArrayList<>();
        for (int m = 0; m <= highest; m++) {
            for (int k = 0; k <= highest; k++) {
                degrees.add(degreeSum(tilts, lowest, highest, m, k));
                if (m > 0 && k > 0) {
                    degrees.add(degreeSum(tilts, lowest, highest, m, -k));
                } else if (m + k > 0) {
                    degrees.add(degreeSum(tilts, lowest, highest, -m, -k));
                }
            }
        }
        int firstOrder = top - highest;
        List<LinearMap.Part> alongGamma = gamma.parts(highest, firstOrder * width + top, width).stream()
                .map(part -> shifted(part, firstOrder).repeated(2 * highest + 1, 1, width))
                .toList();
        List<LinearMap.Part> alongAlpha = alpha.parts(highest, top, grid.gammas()).stream()
                .map(part -> part.repeated(grid.gammas(), 1, width))
                .toList();
        return new Stages(map(degrees, transposed), map(alongGamma, transposed), map(alongAlpha, transposed));
    }

    /**
     * The sum over degrees for the orders (m, k), and for (−m, −k) where neither is zero: only those two entries of
     * each C_l reach those two entries of the tables.
     */
    private LinearMap.Part degreeSum(double[][][][] tilts, int lowest, int highest, int m, int k) {
        int signs = m != 0 && k != 0 ? 2 : 1;
        int first = Math.max(lowest, Math.max(Math.abs(m), Math.abs(k)));
        int[] out = new int[grid.betas() * signs];
        int[] in = new int[Math.max(0, highest - first + 1) * signs];
        Arrays.setAll(out, i -> (i / signs * width + top + sign(i, signs) * m) * width + top + sign(i, signs) * k);
        Arrays.setAll(in, p -> Wigner.entry(first + p / signs, sign(p, signs) * m, sign(p, signs) * k));
        return LinearMap.Part.of(out, in, (i, p) -> {
            double[][] tilt = tilts[i / signs][first + p / signs];
            double weight = coefficient(tilt, sign(p, signs) * m, sign(p, signs) * k, i % signs != p % signs);
            return Math.abs(weight) < NEGLIGIBLE ? 0 : weight;
        });
    }

    /**
     * Writing out Z(α) d Z(γ), the entry D[m][k] has two terms: the waves of orders (m, k) times the cosine block of d,
     * and those of (−m, −k) times the sine block.
     */
    private static double coefficient(double[][] tilt, int m, int k, boolean opposite) {
        int l = tilt.length / 2;
        if (opposite) {
            return (m > 0 ? -1 : 1) * tilt[l - Math.abs(m)][l - Math.abs(k)];
        }
        return (k < 0 ? -1 : 1) * tilt[l + Math.abs(m)][l + Math.abs(k)];
    }

    private static int sign(int index, int signs) {
        return index % signs == 0 ? 1 : -1;
    }

    private static LinearMap.Part shifted(LinearMap.Part part, int outRows) {
        return LinearMap.Part.of(
                Arrays.stream(part.outRows()).map(row -> row + outRows).toArray(), part.inRows(), part.weights());
    }

    private static LinearMap map(List<LinearMap.Part> parts, boolean transposed) {
        return new LinearMap(
                transposed ? parts.stream().map(LinearMap.Part::transposed).toList() : parts);
    }
}
