package org.fastmra.internal.simd;

/**
 * The angles 2πj/N for an even N, as {@link CircleKernels} need them, with one thread's scratch space. Only the first
 * quadrant is tabulated: at −θ, π + θ and π − θ, a harmonic differs from its value at θ by a sign at most.
 */
public final class AngleGrid {
    /** Frequencies are handled six at a time: three even ones together, and three odd ones. */
    static final int BLOCK = 6;

    /** The entries of a table for one angle and three frequencies: a cosine and a sine of each. */
    static final int ENTRIES = 6;

    final int angles;
    final int quadrant;
    /** Table {@code 2 * block + parity} has the frequencies {@code 6 * block + parity + (0, 2, 4)}. */
    final float[][] harmonics;
    /** The same, halved at 0 and π/2, which are their own images and would count twice. */
    final float[][] weighted;

    final float[] scratch;

    public AngleGrid(int angles, int bandlimit) {
        if (angles < 2 || angles % 2 != 0) {
            throw new IllegalArgumentException("The grid has " + angles + " angles; use an even number.");
        }
        this.angles = angles;
        quadrant = angles / 4 + 1;
        harmonics = new float[2 * (bandlimit / BLOCK + 1)][quadrant * ENTRIES];
        weighted = new float[harmonics.length][quadrant * ENTRIES];
        scratch = new float[4 * quadrant * Simd.TILE];
        for (int k = 0; k < frequencies(); k++) {
            int table = 2 * (k / BLOCK) + k % 2;
            for (int j = 0; j < quadrant; j++) {
                double angle = 2 * Math.PI * (k * j % angles) / angles;
                int at = j * ENTRIES + k % BLOCK / 2 * 2;
                float share = j == 0 || 4 * j == angles ? 0.5f : 1;
                harmonics[table][at] = (float) Math.cos(angle);
                harmonics[table][at + 1] = (float) Math.sin(angle);
                weighted[table][at] = share * harmonics[table][at];
                weighted[table][at + 1] = share * harmonics[table][at + 1];
            }
        }
    }

    /** Returns the number of frequencies from 0 on, rounded up to whole blocks. */
    public int frequencies() {
        return harmonics.length / 2 * BLOCK;
    }
}
