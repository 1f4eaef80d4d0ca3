package org.fastmra.so3.internal.model;

import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Noise;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** Observations with more white noise added, the same each time that they are read. */
record NoisierSource(Source clean, double added) implements Source {
    /** Far from any seed that a user would type, so that it never repeats a simulation's noise. */
    private static final long SEED = 0x6E6F697369657221L;

    @Override
    public int rows() {
        return clean.rows();
    }

    @Override
    public int columns() {
        return clean.columns();
    }

    @Override
    public long count() {
        return clean.count();
    }

    @Override
    public String fingerprint() {
        return clean.fingerprint() + " plus noise " + Double.toHexString(added);
    }

    @Override
    public Reader open() {
        Reader reader = clean.open();
        int[] keys = new int[2 * Simd.TILE];
        return new Reader() {
            @Override
            public void read(long first, int lanes, int rows, Rows tile) {
                reader.read(first, lanes, rows, tile);
                Noise.keys(SEED, first, keys);
                Simd.KERNELS.addNoise(keys, (float) added, 0, tile, rows * columns());
                tile.clearLanes(rows * columns(), lanes);
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }
}
