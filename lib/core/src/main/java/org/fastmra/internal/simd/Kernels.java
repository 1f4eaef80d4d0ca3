package org.fastmra.internal.simd;

/**
 * The arithmetic of the hot loops. A <em>row</em> is {@link #tile()} consecutive floats, one for each observation of a
 * tile, so every operation acts on each lane alone. Offsets count floats, and counts count rows.
 */
public interface Kernels {
    /** Below this, {@link #exp} returns exp(EXP_FLOOR): products of smaller weights would be denormal, and slow. */
    float EXP_FLOOR = -40;

    /** The side of the patches of {@link #gram}. */
    int PATCH = 3;

    /** Returns the floats in a row. */
    int tile();

    /** Writes each block's output rows in turn, or adds to them. {@link LinearMap} is the convenient way to call it. */
    void multiply(Block[] blocks, float[] in, int inOffset, float[] out, int outOffset, boolean add);

    /**
     * Adds aᵀb lane by lane, for a of {@code depth × m} rows and b of {@code depth × n} rows. {@link GramSum} is the
     * convenient way to call it.
     *
     * @param sums half a row for each entry, patch by patch; entries past m or n repeat the last one
     * @param upper whether to leave out the patches below the diagonal
     */
    void gram(int depth, Rows a, int m, Rows b, int n, Rows sums, boolean upper);

    /** Adds Σ a·b over {@code count} rows to the row {@code sums}. */
    void dot(Rows a, Rows b, int count, float[] sums);

    /** Multiplies rows by the row {@code factors}. */
    void scale(Rows rows, int count, float[] factors);

    /**
     * Replaces four consecutive runs a, b, c, d of {@code count} rows by a+b+c+d, a−b+c−d, a+b−c−d and a−b−c+d. This
     * map is its own transpose.
     */
    void butterfly(Rows rows, int count);

    /** Raises the row {@code peaks} to the largest of these rows. */
    void peak(Rows rows, int count, float[] peaks);

    /** Returns the first row from {@code from} on that exceeds {@code bars} in some lane, or else {@code count}. */
    int nextAbove(Rows rows, int from, int count, float[] bars);

    /** Replaces each x by exp(x − peak), for x ≤ peak, and adds the results to the row {@code sums}. */
    void exp(Rows rows, int count, float[] peaks, float[] sums);

    /**
     * Turns a band of {@code (2l + 1) × columns} rows about z, each lane by its own angle θ. It may work in place.
     *
     * @param phases cos mθ in row 2m, and sin mθ in row 2m + 1
     */
    void turn(int degree, int columns, Rows phases, Rows in, Rows out);

    /**
     * Adds Gaussian noise to {@code count} rows. Each value is a function of its lane's key and its row's number alone.
     *
     * @param keys two rows, from {@link Noise#keys}
     * @param firstRow the number of the first of these rows, which is even
     */
    void addNoise(int[] keys, float sigma, int firstRow, Rows rows, int count);
}
