package org.fastmra.so2.internal.posterior;

import org.fastmra.internal.simd.AngleGrid;
import org.fastmra.internal.simd.CircleKernels;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.TilePass;
import org.hipparchus.complex.Complex;

/**
 * For each observation y of a tile, the posterior p(θ) ∝ exp(2 Re Σ conj(y_k) f_k e^(−ikθ) / σ²) over a grid of
 * angles, held as its moments w_k = E e^(ikθ). The product y_k w_k is the observation turned back.
 *
 * <p>If the signal lacks frequency k, the exponential is H_{j,k} of equation (10), its sums over the grid are s_{j,k}
 * of equation (11), and w_k = conj(s_{j,k}[k]) / s_{j,k}[0]. The factor 2, which the paper lacks, is that of complex
 * noise with E|ε|² = σ².
 */
public final class Posterior {
    private static final int TILE = Simd.TILE;
    private static final double LN_2 = Math.log(2);

    private final int angles;
    private final int scored;
    private final int wanted;
    private final AngleGrid grid;
    private final float[] gains;
    private final float[] series;
    private final float[] sums;
    private final float[] peaks = new float[TILE];
    private final double[] inverseTotals = new double[TILE];

    /** Prepares for moments up to frequency {@code wanted}, on at most so many angles. */
    public Posterior(Complex[] signal, double sigma, int angles, int wanted) {
        this.angles = Quadratures.sufficing(angles, signal, sigma);
        this.wanted = wanted;
        scored = highestFrequency(signal);
        grid = new AngleGrid(this.angles, Math.max(scored, wanted));
        series = new float[2 * grid.frequencies() * TILE];
        sums = new float[series.length];
        gains = new float[2 * scored + 2];
        for (int k = 1; k <= scored; k++) {
            // The kernel's exponent has base 2.
            gains[2 * k] = (float) (2 * signal[k].getReal() / (sigma * sigma * LN_2));
            gains[2 * k + 1] = (float) (2 * signal[k].getImaginary() / (sigma * sigma * LN_2));
        }
    }

    /** Returns the highest frequency with a coefficient that is not zero, or 0. */
    public static int highestFrequency(Complex[] signal) {
        int k = signal.length - 1;
        while (k > 0 && Spectra.power(signal[k]) == 0) {
            k--;
        }
        return k;
    }

    /** Finds the posteriors of a tile, and returns the sum over its observations of log mean exp(score). */
    public double weigh(float[] tile, int lanes) {
        for (int k = 1; k <= scored; k++) {
            float real = gains[2 * k];
            float imaginary = gains[2 * k + 1];
            for (int at = 2 * k * TILE; at < (2 * k + 1) * TILE; at++) {
                series[at] = tile[at] * real + tile[at + TILE] * imaginary;
                series[at + TILE] = tile[at] * imaginary - tile[at + TILE] * real;
            }
        }
        CircleKernels.INSTANCE.weigh(grid, series, scored, wanted, sums, peaks);
        // A total lies between 1 and 2¹⁶, so a tile's product fits a double and needs one logarithm.
        double product = 1;
        double peakSum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            inverseTotals[lane] = 1.0 / sums[lane];
            product *= sums[lane];
            peakSum += peaks[lane];
        }
        return peakSum * LN_2 + Math.log(product) - lanes * Math.log(angles);
    }

    /** Returns log mean exp(score) for one observation. */
    public double logEvidence(int lane) {
        return peaks[lane] * LN_2 + Math.log((double) sums[lane] / angles);
    }

    /** Returns Re w_k. */
    public double cos(int frequency, int lane) {
        return TilePass.real(sums, frequency, lane) * inverseTotals[lane];
    }

    /** Returns Im w_k. */
    public double sin(int frequency, int lane) {
        return TilePass.imaginary(sums, frequency, lane) * inverseTotals[lane];
    }

    /** Returns Re y_k w_k. */
    public double alignedReal(float[] tile, int k, int lane) {
        return TilePass.real(tile, k, lane) * cos(k, lane) - TilePass.imaginary(tile, k, lane) * sin(k, lane);
    }

    /** Returns Im y_k w_k. */
    public double alignedImaginary(float[] tile, int k, int lane) {
        return TilePass.real(tile, k, lane) * sin(k, lane) + TilePass.imaginary(tile, k, lane) * cos(k, lane);
    }
}
