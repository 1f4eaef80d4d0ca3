package org.fastmra.internal.simd;

/** The posterior over a grid of angles, for a tile of observations over SO(2). Rows are as in {@link Kernels}. */
public interface CircleKernels {
    CircleKernels INSTANCE = Simd.choose(CircleKernels.class, "VectorCircleKernels", ScalarCircleKernels::new);

    /** No weight is below 2 to this power, which keeps denormal numbers out of the sums. */
    float LOWEST_EXPONENT = -60;

    /**
     * Weighs each angle θ by 2^(s(θ) − max s), where s(θ) = Σ (a<sub>k</sub> cos kθ + b<sub>k</sub> sin kθ), and sums
     * cos kθ and sin kθ with those weights. Both arrays have {@code 2 * grid.frequencies()} rows, and the grid has more angles than {@code scored}.
     *
     * @param series a<sub>k</sub> in row 2k and b<sub>k</sub> in row 2k + 1; zero for k = 0 and above {@code scored}
     * @param wanted the highest frequency whose sums are needed
     * @param sums gets the total weight in row 0, and from k = 1 the sums of cos kθ and sin kθ in rows 2k and 2k + 1
     * @param peaks one row, which gets max s
     */
    void weigh(AngleGrid grid, float[] series, int scored, int wanted, float[] sums, float[] peaks);
}
