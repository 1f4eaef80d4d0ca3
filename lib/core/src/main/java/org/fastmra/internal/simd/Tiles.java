package org.fastmra.internal.simd;

import java.util.Arrays;

/** Works on single lanes of tiles. */
public final class Tiles {
    private static final int TILE = Simd.TILE;

    private Tiles() {}

    /** Zeroes the lanes from {@code lanes} on, in the first {@code count} rows. */
    public static void clearLanes(float[] tile, int count, int lanes) {
        for (int row = 0; lanes < TILE && row < count; row++) {
            Arrays.fill(tile, row * TILE + lanes, (row + 1) * TILE, 0);
        }
    }

    /** Copies one lane's first {@code count} rows to a lane of another tile. */
    public static void copyLane(float[] from, int fromLane, float[] to, int toLane, int count) {
        for (int row = 0; row < count; row++) {
            to[row * TILE + toLane] = from[row * TILE + fromLane];
        }
    }
}
