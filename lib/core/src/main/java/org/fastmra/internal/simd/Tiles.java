package org.fastmra.internal.simd;

import java.util.Arrays;

/** Moves observations between their stored order and the lanes of a tile. */
public final class Tiles {
    private static final int TILE = Simd.TILE;

    /** Rows filled together, so that they stay in the first-level cache until every lane is written. */
    private static final int STRIP = 128;

    private Tiles() {}

    /** Sets {@code tile[offset + i * TILE + lane] = values[lane * stride + i]} for i below {@code count}. */
    public static void interleave(float[] values, int stride, int count, float[] tile, int offset) {
        for (int start = 0; start < count; start += STRIP) {
            int length = Math.min(STRIP, count - start);
            for (int lane = 0; lane < TILE; lane += 4) {
                interleaveFour(values, lane * stride + start, stride, length, tile, offset + start * TILE + lane);
            }
        }
    }

    private static void interleaveFour(float[] values, int from, int stride, int count, float[] tile, int to) {
        int second = from + stride;
        int third = second + stride;
        int fourth = third + stride;
        for (int i = 0; i < count; i++) {
            tile[to + i * TILE] = values[from + i];
            tile[to + i * TILE + 1] = values[second + i];
            tile[to + i * TILE + 2] = values[third + i];
            tile[to + i * TILE + 3] = values[fourth + i];
        }
    }

    /** Zeroes the lanes from {@code lanes} on, in the first {@code count} rows. */
    public static void clearLanes(float[] tile, int count, int lanes) {
        for (int row = 0; lanes < TILE && row < count; row++) {
            Arrays.fill(tile, row * TILE + lanes, (row + 1) * TILE, 0);
        }
    }
}
