package org.fastmra.so2.internal.simulation;

import java.util.Arrays;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Noise;
import org.fastmra.internal.simd.Simd;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.jspecify.annotations.Nullable;

/**
 * Observations y_k = f_k e^(−ikθ) + ε_k, with E|ε|² = σ². The noise of frequency 0 is real.
 *
 * @param drawn the angles, unless they are uniform
 */
record SimulatedSource(
        Complex[] signal,
        double sigma,
        long count,
        long seed,
        @Nullable HeldRows drawn) implements Source {
    private static final int TILE = Simd.TILE;

    double angle(long observation) {
        return drawn != null ? drawn.get(observation, 0) : 2 * Math.PI * Noise.uniform(seed, observation, 0);
    }

    @Override
    public int rows() {
        return signal.length;
    }

    @Override
    public int columns() {
        return 2;
    }

    @Override
    public String fingerprint() {
        return "SO(2) simulation 1 of " + Arrays.toString(signal) + " sigma " + sigma + " count " + count + " seed "
                + seed + (drawn == null ? "" : " angles " + drawn.blocks().fingerprint());
    }

    @Override
    public Reader open() {
        int[] keys = new int[2 * TILE];
        return (first, lanes, rows, tile) -> {
            tile.fill(2 * rows, 0);
            Noise.keys(seed, first, keys);
            Simd.KERNELS.addNoise(keys, (float) (sigma / Math.sqrt(2)), 0, tile, 2 * rows);
            for (int lane = 0; lane < lanes; lane++) {
                tile.set(0, lane, (float) (signal[0].getReal() + Math.sqrt(2) * tile.get(0, lane)));
                tile.set(1, lane, (float) signal[0].getImaginary());
                addTurned(angle(first + lane), rows, tile.array(), tile.origin() + lane);
            }
            tile.clearLanes(2 * rows, lanes);
        };
    }

    private void addTurned(double angle, int rows, float[] tile, int offset) {
        // Unlike Math, this gives the same bits on every platform.
        SinCos step = FastMath.sinCos(angle);
        double cos = 1;
        double sin = 0;
        for (int k = 1; k < rows; k++) {
            double next = cos * step.cos() - sin * step.sin();
            sin = sin * step.cos() + cos * step.sin();
            cos = next;
            tile[offset + 2 * k * TILE] += (float) (signal[k].getReal() * cos + signal[k].getImaginary() * sin);
            tile[offset + (2 * k + 1) * TILE] += (float) (signal[k].getImaginary() * cos - signal[k].getReal() * sin);
        }
    }
}
