package org.fastmra.so3.internal.model;

import java.util.List;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Rows;

/** Observations with the columns of one source and then those of another. */
record SideBySide(Source left, Source right) implements Source {
    @Override
    public int rows() {
        return left.rows();
    }

    @Override
    public int columns() {
        return left.columns() + right.columns();
    }

    @Override
    public long count() {
        return left.count();
    }

    @Override
    public String fingerprint() {
        return left.fingerprint() + " beside " + right.fingerprint();
    }

    @Override
    public Reader open() {
        List<Reader> readers = List.of(left.open(), right.open());
        int[] widths = {left.columns(), right.columns()};
        Rows part = Rows.allocate((long) rows() * Math.max(widths[0], widths[1]));
        return new Reader() {
            @Override
            public void read(long first, int lanes, int rows, Rows tile) {
                for (int side = 0; side < 2; side++) {
                    readers.get(side).read(first, lanes, rows, part);
                    for (int row = 0; row < rows; row++) {
                        int to = row * (widths[0] + widths[1]) + side * widths[0];
                        part.from(row * widths[side]).copyTo(tile.from(to), widths[side]);
                    }
                }
            }

            @Override
            public void close() {
                readers.forEach(Reader::close);
            }
        };
    }
}
