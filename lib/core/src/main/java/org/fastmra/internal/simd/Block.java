package org.fastmra.internal.simd;

/**
 * The product that the registers hold: out[i] = Σ_p weights[p · height + i] · in[p], for up to {@link #MAX_HEIGHT}
 * output rows. It is repeated {@code repeats} times, moving on by a step. Offsets and steps count floats.
 *
 * @param continues whether it adds to what an earlier block wrote
 */
public record Block(
        float[] weights, int[] inOffsets, int[] outOffsets, int repeats, int inStep, int outStep, boolean continues) {
    /** Six rows of two vectors, two inputs and a weight fill the sixteen registers of AVX2. */
    public static final int MAX_HEIGHT = 6;
}
