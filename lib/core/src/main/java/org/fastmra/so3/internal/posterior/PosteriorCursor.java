package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.fastmra.data.internal.Replay;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** Finds the posteriors of one batch after another, and hands them out one by one. */
public final class PosteriorCursor implements Replay.Cursor<RotationPosterior> {
    private static final int TILE = Simd.TILE;

    private final Source.Reader reader;
    private final Bands signal;
    private final double sigma;
    private final int rows;
    private final CrossMatrices cross;
    private final Posterior posterior;
    private final Batch batch;
    private final Rows[] tiles;

    public PosteriorCursor(Source.Reader reader, Bands signal, double sigma, Quadrature rule) {
        this.reader = reader;
        this.signal = signal;
        this.sigma = sigma;
        rows = (signal.bandlimit() + 1) * (signal.bandlimit() + 1);
        cross = new CrossMatrices(signal, sigma);
        posterior = rule.posterior(Quadrature.Degrees.all(signal.bandlimit()));
        batch = new Batch(signal.group(), rule.tiles(), signal.bandlimit());
        tiles = new Rows[batch.tiles];
        Arrays.setAll(tiles, tile -> Rows.allocate((long) rows * signal.radial()));
    }

    @Override
    public IntFunction<RotationPosterior> read(long first, int count) {
        batch.count = count;
        for (int tile = 0; tile < batch.tiles; tile++) {
            int lanes = Math.min(TILE, count - tile * TILE);
            if (lanes > 0) {
                reader.read(first + (long) tile * TILE, lanes, rows, tiles[tile]);
            } else {
                tiles[tile].fill(rows * signal.radial(), 0);
            }
            cross.fill(tiles[tile], 1, batch, tile);
        }
        posterior.infer(batch);
        return index -> RotationPosterior.of(signal, sigma, tiles[index / TILE], batch, index);
    }
}
