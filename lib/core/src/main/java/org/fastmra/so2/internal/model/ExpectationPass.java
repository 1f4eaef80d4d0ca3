package org.fastmra.so2.internal.model;

import org.fastmra.so2.internal.TilePass;
import org.fastmra.so2.internal.posterior.Posterior;
import org.hipparchus.complex.Complex;

/**
 * The E-step. Sum 0 is the log-evidence; sums 2k and 2k + 1 are the parts of y_k w_k, for k from {@code low} to {@code
 * high} inclusive.
 */
record ExpectationPass(Complex[] signal, double sigma, int angles, int low, int high) implements TilePass {
    @Override
    public int rows() {
        return Math.max(Posterior.highestFrequency(signal), high) + 1;
    }

    @Override
    public int length() {
        return 2 * high + 2;
    }

    @Override
    public TileSum newTileSum() {
        Posterior posterior = new Posterior(signal, sigma, angles, high);
        return (tile, first, lanes, sums) -> {
            sums[0] += posterior.weigh(tile, lanes);
            for (int k = low; k <= high; k++) {
                double real = 0;
                double imaginary = 0;
                for (int lane = 0; lane < lanes; lane++) {
                    real += posterior.alignedReal(tile, k, lane);
                    imaginary += posterior.alignedImaginary(tile, k, lane);
                }
                sums[2 * k] += real;
                sums[2 * k + 1] += imaginary;
            }
        };
    }
}
