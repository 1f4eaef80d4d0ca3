package org.fastmra.internal.simd;

/** A sparse bilinear map of two bands, lane by lane. Rows are as in {@link Kernels}. */
public interface CouplingKernels {
    CouplingKernels INSTANCE = Simd.choose(CouplingKernels.class, "VectorCouplingKernels", ScalarCouplingKernels::new);

    /** The columns of each band that are coupled at once. */
    int COLUMNS = 3;

    /** The sum Σ weights[t] · x[t] · y[t], where x[t] and y[t] are the rows at these offsets, which count floats. */
    record Terms(float[] weights, int[] left, int[] right) {}

    /**
     * Writes the sum for {@link #COLUMNS} × {@code columns} pairs, a multiple of {@link #COLUMNS} each way: output row
     * {@code p * columns + q} takes x from p rows further on, and y from q rows further on.
     */
    void couple(Terms terms, float[] bands, int leftOffset, int columns, float[] out, int outOffset);
}
