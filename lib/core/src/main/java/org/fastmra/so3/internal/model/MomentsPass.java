package org.fastmra.so3.internal.model;

import java.util.Arrays;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.simd.GramSum;
import org.fastmra.internal.simd.LaneSum;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** Sums Y_0, and then the R × R matrix Y_lᵀ Y_l of each degree from 0 up. */
record MomentsPass(Group group, int bandlimit, int radial) implements Pass {
    private static final int TILE = Simd.TILE;

    @Override
    public int length() {
        return radial + (bandlimit + 1) * radial * radial;
    }

    @Override
    public int chunkSize() {
        return 512;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int rows = group.rowsBelow(bandlimit + 1);
        Rows tile = Rows.allocate((long) rows * radial);
        LaneSum mean = new LaneSum(radial);
        GramSum[] squares = new GramSum[bandlimit + 1];
        Arrays.setAll(squares, l -> GramSum.symmetric(radial));
        return (first, count, sums) -> {
            for (int done = 0; done < count; done += TILE) {
                reader.read(first + done, Math.min(TILE, count - done), rows, tile);
                mean.add(tile);
                for (int l = 0; l <= bandlimit; l++) {
                    Rows band = tile.from(group.rowsBelow(l) * radial);
                    squares[l].add(group.orders(l), band, band);
                }
            }
            int at = mean.drainTo(sums, 0);
            for (GramSum square : squares) {
                at = square.drainTo(sums, at);
            }
        };
    }
}
