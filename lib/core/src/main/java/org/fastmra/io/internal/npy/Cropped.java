package org.fastmra.io.internal.npy;

import static org.fastmra.internal.simd.Simd.TILE;

import org.fastmra.data.internal.Source;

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
        float[] wide = new float[rows * whole.columns() * TILE];
        return new Reader() {
            @Override
            public void read(long first, int lanes, int wanted, float[] tile) {
                reader.read(first, lanes, wanted, wide);
                for (int row = 0; row < wanted; row++) {
                    System.arraycopy(wide, row * whole.columns() * TILE, tile, row * columns * TILE, columns * TILE);
                }
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }
}
