package org.fastmra.internal.simd;

/**
 * Counter-based randomness: every value is a hash of the seed, the observation and a counter, so any observation can
 * be made again, alone and anywhere.
 */
public final class Noise {
    static final int COUNTER_STEP = 0x9E3779B9;
    static final int MIX_FIRST = 0x7FEB352D;
    static final int MIX_SECOND = 0x846CA68B;
    static final int ANGLE_SALT = 0x68E31DA4;

    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Noise() {}

    /** Writes the two rows of keys that {@link Kernels#addNoise} needs, for observations from {@code first} on. */
    public static void keys(long seed, long first, int[] keys) {
        int lanes = keys.length / 2;
        for (int lane = 0; lane < lanes; lane++) {
            long key = bits(seed, first + lane, 0);
            keys[lane] = (int) key;
            keys[lanes + lane] = (int) (key >>> 32);
        }
    }

    /** Returns an observation's uniform value in [0, 1) of this number, from 0 up, independent of its noise. */
    public static double uniform(long seed, long observation, int draw) {
        return (bits(seed, observation, draw + 1) >>> 11) * 0x1p-53;
    }

    private static long bits(long seed, long observation, int draw) {
        return mix(mix(mix(seed + GOLDEN) + observation * GOLDEN) + draw * GOLDEN);
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** A 32-bit permutation of low bias, with the multipliers of Wellons's lowbias32. */
    static int mix32(int value) {
        int z = (value ^ (value >>> 16)) * MIX_FIRST;
        z = (z ^ (z >>> 15)) * MIX_SECOND;
        return z ^ (z >>> 16);
    }
}
