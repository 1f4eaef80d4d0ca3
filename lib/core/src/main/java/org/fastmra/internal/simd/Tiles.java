package org.fastmra.internal.simd;

import java.util.Arrays;

/** Pads the last tile of a run of observations. */
public final class Tiles {
    private static final int TILE = Simd.TILE;

    private Tiles() {}

    /** Zeroes the lanes from {@code lanes} on, in the first {@code count} rows. */
    public static void clearLanes(float[] tile, int count, int lanes) {
        for (int row = 0; lanes < TILE && row < count; row++) {
            Arrays.fill(tile, row * TILE + lanes, (row + 1) * TILE, 0);
        }
    }
}
