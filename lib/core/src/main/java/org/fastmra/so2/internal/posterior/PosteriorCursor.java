package org.fastmra.so2.internal.posterior;

import java.util.function.IntFunction;
import org.fastmra.data.internal.Replay;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.TilePass;
import org.hipparchus.complex.Complex;

/** Finds the posteriors of one tile after another, and hands them out one by one. */
public final class PosteriorCursor implements Replay.Cursor<AnglePosterior> {
    private final Source.Reader reader;
    private final Complex[] signal;
    private final double sigma;
    private final Posterior posterior;
    private final float[] tile;

    public PosteriorCursor(Source.Reader reader, Complex[] signal, double sigma, int angles) {
        this.reader = reader;
        this.signal = signal;
        this.sigma = sigma;
        posterior = new Posterior(signal, sigma, angles, signal.length - 1);
        tile = new float[2 * signal.length * Simd.TILE];
    }

    @Override
    public IntFunction<AnglePosterior> read(long first, int count) {
        reader.read(first, count, signal.length, tile);
        posterior.weigh(tile, count);
        return this::copy;
    }

    private AnglePosterior copy(int lane) {
        double[] values = new double[2 * signal.length];
        double[] moments = new double[values.length];
        for (int k = 0; k < signal.length; k++) {
            values[2 * k] = TilePass.real(tile, k, lane);
            values[2 * k + 1] = TilePass.imaginary(tile, k, lane);
            moments[2 * k] = k == 0 ? 1 : posterior.cos(k, lane);
            moments[2 * k + 1] = k == 0 ? 0 : posterior.sin(k, lane);
        }
        return new AnglePosterior(signal, sigma, values, moments, posterior.logEvidence(lane));
    }
}
