package org.fastmra.data.internal;

import org.fastmra.internal.simd.Simd;

/** A source whose observation i is the one number i + offset. */
record Ramp(long count, int offset) implements Source {
    @Override
    public int rows() {
        return 1;
    }

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public String fingerprint() {
        return "ramp from " + offset;
    }

    @Override
    public Reader open() {
        return (first, lanes, rows, tile) -> {
            for (int lane = 0; lane < Simd.TILE; lane++) {
                tile.set(0, lane, lane < lanes ? first + lane + offset : 0);
            }
        };
    }
}
