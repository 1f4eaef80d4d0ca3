package org.fastmra.internal.simd;

/**
 * The product that the registers hold: out[i] = Σ_p weights[p · height + i] · in[p], for up to {@link #MAX_HEIGHT}
 * or for {@link #TALL} output rows. It is repeated {@code repeats} times, moving on by a step. Offsets and steps count floats.
 *
 * @param continues whether it adds to what an earlier block wrote
 */
public record Block(
        float[] weights, int[] inOffsets, int[] outOffsets, int repeats, int inStep, int outStep, boolean continues) {
    public static final int MAX_HEIGHT = 6;

    /** The JIT loads a step's weights first. With more rows than this, it then spills sums from AVX2's 16 registers. */
    private static final int AVX2_HEIGHT = 4;

    /** AVX-512 has twice the registers. Ten rows take a fifth fewer instructions, which counts on a shared core. */
    public static final int TALL = 10;

    /** Returns the heights of the blocks that make up so many rows. None is left so low that it would idle the pipes. */
    static int[] heights(int rows) {
        int tall = Simd.TILE < 32 ? 0 : (rows % TALL == 0 ? rows : Math.max(0, rows - 4)) / TALL;
        int rest = rows - tall * TALL;
        int most = Simd.TILE == 16 ? AVX2_HEIGHT : MAX_HEIGHT;
        int low = (rest + most - 1) / most;
        int[] heights = new int[tall + low];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = i < tall ? TALL : (rest + i - tall) / low;
        }
        return heights;
    }
}
