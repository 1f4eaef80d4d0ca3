package org.fastmra.so2.internal;

import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;

/** A pass over SO(2) data, written for one tile of observations. */
public interface TilePass extends Pass {
    /** Returns the number of frequencies to read, from 0 on. */
    int rows();

    /** Returns what sums tiles for one thread. */
    TileSum newTileSum();

    interface TileSum {
        /** Adds the statistics of the observations in the first {@code lanes} lanes, from {@code first} on. */
        void add(float[] tile, long first, int lanes, double[] sums);
    }

    /** Observations are small, so a chunk needs many to be worth handing to a thread. */
    @Override
    default int chunkSize() {
        return 2048;
    }

    @Override
    default Worker newWorker(Source.Reader reader) {
        float[] tile = new float[2 * rows() * Simd.TILE];
        TileSum sum = newTileSum();
        return (first, count, sums) -> {
            for (int done = 0; done < count; done += Simd.TILE) {
                Checks.notInterrupted();
                int lanes = Math.min(Simd.TILE, count - done);
                reader.read(first + done, lanes, rows(), tile);
                sum.add(tile, first + done, lanes, sums);
            }
        };
    }

    static double real(float[] tile, int frequency, int lane) {
        return tile[2 * frequency * Simd.TILE + lane];
    }

    static double imaginary(float[] tile, int frequency, int lane) {
        return tile[(2 * frequency + 1) * Simd.TILE + lane];
    }

    static double power(float[] tile, int frequency, int lane) {
        double real = real(tile, frequency, lane);
        double imaginary = imaginary(tile, frequency, lane);
        return real * real + imaginary * imaginary;
    }
}
