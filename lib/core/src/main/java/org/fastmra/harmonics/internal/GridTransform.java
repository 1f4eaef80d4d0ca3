package org.fastmra.harmonics.internal;

import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/**
 * The separable transform on a product grid, for a tile: from matrices C_l to the values Σ_l ⟨D_l(g), C_l⟩, and its
 * adjoint, from weights w to Σ_g w(g) D_l(g). As D_l = Z(α) d_l(β) Z(γ), the degrees are summed once into a table of
 * orders (m, m') for each β, and a Fourier series along each side gives that β's slice of the grid. Matrices are laid
 * out as {@link Wigner#entry} says. For one thread.
 */
public final class GridTransform {
    private static final int TILE = Simd.TILE;

    private final GridPlan plan;
    private final int width;
    private final Rows tables;
    private final Rows lines;
    private final Rows slice;

    /** The transform reads degrees 1 to {@code scored}; the adjoint writes {@code lowest} to {@code highest}. */
    public GridTransform(Grid grid, int scored, int lowest, int highest) {
        int top = Math.max(scored, highest);
        width = 2 * top + 1;
        Checks.fitsHeap(
                "A grid of " + grid + " at degree " + top,
                (long) grid.betas() * (4L * TILE * width * width + 24L * Wigner.entriesBelow(top + 1)));
        plan = GridPlan.of(grid, scored, lowest, highest);
        tables = Rows.allocate((long) grid.betas() * width * width);
        lines = Rows.allocate((long) grid.gammas() * width);
        slice = Rows.allocate((long) grid.alphas() * grid.gammas());
    }

    /** Returns the number of rotations that share a β. */
    public int sliceSize(int beta) {
        return plan.alpha.steps() * plan.series[beta].gamma().steps();
    }

    /** Returns the quadrature weight of each rotation of a slice. Those of the whole grid add up to 1. */
    public double weight(int beta) {
        return plan.polar.weights()[beta] / (2 * sliceSize(beta));
    }

    /** Returns the rotation of a row of a slice. */
    public Rotation rotation(int beta, int row) {
        Azimuth gamma = plan.series[beta].gamma();
        return Rotation.ofEuler(
                plan.alpha.angle(row / gamma.steps()), plan.beta(beta), gamma.angle(row % gamma.steps()));
    }

    /** Begins a transform of these matrices. */
    public void load(Rows matrices) {
        plan.toTables.apply(matrices, tables);
    }

    /** Returns the values at one β, in a buffer that the next call reuses. */
    public Rows slice(int beta) {
        GridPlan.Series maps = plan.series[beta];
        maps.toLines().apply(table(beta), lines);
        butterfly(maps.gamma(), lines, width);
        maps.toSlice().apply(lines, slice);
        butterfly(plan.alpha, slice, maps.gamma().steps());
        return slice;
    }

    /** Takes the buffer of {@link #slice}, now holding weights, into the adjoint. That β's values are then gone. */
    public void absorb(int beta) {
        GridPlan.Series maps = plan.series[beta];
        butterfly(plan.alpha, slice, maps.gamma().steps());
        maps.fromSlice().apply(slice, lines);
        butterfly(maps.gamma(), lines, width);
        maps.fromLines().apply(lines, table(beta));
    }

    /** Multiplies the weights absorbed at one β by a factor for each lane. */
    public void scale(int beta, float[] factors) {
        Simd.KERNELS.scale(table(beta), width * width, factors);
    }

    /** Writes the adjoint, once every β is absorbed. */
    public void store(Rows matrices) {
        plan.fromTables.apply(tables, matrices);
    }

    private Rows table(int beta) {
        return tables.from(beta * width * width);
    }

    private static void butterfly(Azimuth azimuth, Rows rows, int rowsAStep) {
        if (azimuth.isFolded()) {
            Simd.KERNELS.butterfly(rows, azimuth.steps() / 4 * rowsAStep);
        }
    }
}
