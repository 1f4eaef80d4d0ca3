package org.fastmra.data.internal;

import org.fastmra.internal.simd.Rows;

/** A run of consecutive observations of another source. */
record Slice(Source whole, long first, long count) implements Source {
    @Override
    public int rows() {
        return whole.rows();
    }

    @Override
    public int columns() {
        return whole.columns();
    }

    @Override
    public String fingerprint() {
        return whole.fingerprint() + " from " + first + " count " + count;
    }

    @Override
    public Reader open() {
        Reader reader = whole.open();
        return new Reader() {
            @Override
            public void read(long start, int lanes, int rows, Rows tile) {
                reader.read(first + start, lanes, rows, tile);
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }
}
