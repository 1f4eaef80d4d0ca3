package org.fastmra.io.internal.npy;

import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Rows;

/** The first rows and columns of each observation of another source: a lower bandlimit, or fewer radial functions. */
public record Cropped(Source whole, int rows, int columns) implements Source {
    @Override
    public long count() {
        return whole.count();
    }

    @Override
    public String fingerprint() {
        return whole.fingerprint() + " cropped to " + rows + " x " + columns;
    }

    @Override
    public Reader open() {
        Reader reader = whole.open();
        if (columns == whole.columns()) {
            return reader;
        }
        Rows wide = Rows.allocate((long) rows * whole.columns());
        return new Reader() {
            @Override
            public void read(long first, int lanes, int wanted, Rows tile) {
                reader.read(first, lanes, wanted, wide);
                for (int row = 0; row < wanted; row++) {
                    wide.from(row * whole.columns()).copyTo(tile.from(row * columns), columns);
                }
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }
}
