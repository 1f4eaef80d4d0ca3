package org.fastmra.internal.simd;

/**
 * The angles 2πj/N for an even N, as {@link CircleKernels} need them, with one thread's scratch space. Only the first
 * quadrant is tabulated: at −θ, π + θ and π − θ, a harmonic differs from its value at θ by a sign at most.
 */
public final class AngleGrid {
    /** The frequencies that the registers hold at once. The blocks are 1 to 5, 6 to 10, and so on. */
    static final int BLOCK = 5;

    final int angles;
    final int quadrant;
    /** For each block and angle, the cosine and the sine of each frequency. */
    final float[][] harmonics;

    final float[] scratch;

    public AngleGrid(int angles, int bandlimit) {
        if (angles < 2 || angles % 2 != 0) {
            throw new IllegalArgumentException("The grid has " + angles + " angles; use an even number.");
        }
        this.angles = angles;
        quadrant = angles / 4 + 1;
        harmonics = new float[blocks(bandlimit)][2 * BLOCK * quadrant];
        scratch = new float[2 * quadrant * Simd.TILE];
        for (int k = 1; k < frequencies(); k++) {
            for (int j = 0; j < quadrant; j++) {
                double angle = 2 * Math.PI * (k * j % angles) / angles;
                int at = 2 * (j * BLOCK + (k - 1) % BLOCK);
                harmonics[(k - 1) / BLOCK][at] = (float) Math.cos(angle);
                harmonics[(k - 1) / BLOCK][at + 1] = (float) Math.sin(angle);
            }
        }
    }

    /** Returns how many blocks reach a frequency: one at least. */
    static int blocks(int frequency) {
        return Math.max(frequency - 1, 0) / BLOCK + 1;
    }

    /** Returns the number of frequencies from 0 on, rounded up to whole blocks. */
    public int frequencies() {
        return harmonics.length * BLOCK + 1;
    }
}
