package org.fastmra.data.internal;

import java.util.Arrays;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** Chosen observations of another source, whose indices rise. */
final class Selection implements Source {
    private static final int TILE = Simd.TILE;

    private final Source whole;
    private final int[] indices;

    Selection(Source whole, int[] indices) {
        this.whole = whole;
        this.indices = indices;
    }

    @Override
    public int rows() {
        return whole.rows();
    }

    @Override
    public int columns() {
        return whole.columns();
    }

    @Override
    public long count() {
        return indices.length;
    }

    @Override
    public String fingerprint() {
        return whole.fingerprint() + " chosen as "
                + CodeVersion.digest(Arrays.stream(indices).asDoubleStream());
    }

    @Override
    public Source slice(long first, long count) {
        return new Selection(whole, Arrays.copyOfRange(indices, (int) first, (int) (first + count)));
    }

    @Override
    public Reader open() {
        Reader reader = whole.open();
        Rows run = Rows.allocate((long) rows() * columns());
        return new Reader() {
            @Override
            public void read(long first, int lanes, int rows, Rows tile) {
                int values = rows * columns();
                for (int lane = 0; lane < lanes; ) {
                    int start = indices[(int) first + lane];
                    reader.read(start, (int) Math.min(TILE, whole.count() - start), rows, run);
                    for (; lane < lanes && indices[(int) first + lane] < start + TILE; lane++) {
                        run.copyLane(indices[(int) first + lane] - start, tile, lane, values);
                    }
                }
                tile.clearLanes(values, lanes);
            }

            @Override
            public void close() {
                reader.close();
            }
        };
    }
}
