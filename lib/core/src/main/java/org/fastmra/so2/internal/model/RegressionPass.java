package org.fastmra.so2.internal.model;

import org.fastmra.so2.internal.TilePass;
import org.fastmra.so2.internal.posterior.Posterior;
import org.hipparchus.complex.Complex;

/** The sums behind {@link RegressionSums}, for the frequencies from {@code low} to {@code high} inclusive. */
record RegressionPass(Complex[] signal, double sigma, int angles, int low, int high) implements TilePass {
    private static final int SUMS = 6;

    /** Reads one frequency's sums from this pass's means over {@code count} observations. */
    RegressionSums read(double[] means, int frequency, long count) {
        int at = SUMS * (frequency - low);
        return new RegressionSums(
                count,
                new Complex(means[at], means[at + 1]),
                means[at + 2],
                means[at + 3],
                new Complex(means[at + 4], means[at + 5]));
    }

    @Override
    public int rows() {
        return Math.max(signal.length, high + 1);
    }

    @Override
    public int length() {
        return SUMS * (high - low + 1);
    }

    @Override
    public TileSum newTileSum() {
        Posterior posterior = new Posterior(signal, sigma, angles, high);
        return (tile, first, lanes, sums) -> {
            posterior.weigh(tile, lanes);
            for (int k = low; k <= high; k++) {
                int at = SUMS * (k - low);
                for (int lane = 0; lane < lanes; lane++) {
                    double cos = posterior.cos(k, lane);
                    double sin = posterior.sin(k, lane);
                    sums[at] += posterior.alignedReal(tile, k, lane);
                    sums[at + 1] += posterior.alignedImaginary(tile, k, lane);
                    sums[at + 2] += TilePass.power(tile, k, lane) * (cos * cos + sin * sin);
                    sums[at + 3] += cos * cos + sin * sin;
                    sums[at + 4] += cos * cos - sin * sin;
                    sums[at + 5] += 2 * cos * sin;
                }
            }
        };
    }
}
