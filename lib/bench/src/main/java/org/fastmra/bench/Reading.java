package org.fastmra.bench;

import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Simd;

/** A pass that reads the first rows of every observation, and does next to nothing with them. */
record Reading(int rows, int columns) implements Pass {
    Reading(Source source) {
        this(source.rows(), source.columns());
    }

    @Override
    public int length() {
        return 1;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        float[] tile = new float[rows * columns * Simd.TILE];
        return (first, count, sums) -> {
            for (int done = 0; done < count; done += Simd.TILE) {
                reader.read(first + done, Math.min(Simd.TILE, count - done), rows, tile);
                sums[0] += tile[tile.length - Simd.TILE];
            }
        };
    }
}
