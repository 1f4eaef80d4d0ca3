package org.fastmra.so2.internal.bispectrum;

import org.fastmra.so2.internal.TilePass;

/** The sums behind {@link Triples}, as real and imaginary parts in turn. */
record BispectrumPass(int rows) implements TilePass {
    /** Entries are ordered by k = a + b and then by a; ⌊(k − 1)² / 4⌋ of them have a lower k. */
    static int index(int a, int b) {
        return (a + b - 1) * (a + b - 1) / 4 + Math.min(a, b) - 1;
    }

    @Override
    public int length() {
        return 2 * index(1, rows - 1);
    }

    @Override
    public TileSum newTileSum() {
        return (tile, first, lanes, sums) -> {
            for (int k = 2; k < rows; k++) {
                for (int a = 1; 2 * a <= k; a++) {
                    add(tile, lanes, a, k - a, sums);
                }
            }
        };
    }

    private static void add(float[] tile, int lanes, int a, int b, double[] sums) {
        double real = 0;
        double imaginary = 0;
        for (int lane = 0; lane < lanes; lane++) {
            double pairReal = TilePass.real(tile, a, lane) * TilePass.real(tile, b, lane)
                    - TilePass.imaginary(tile, a, lane) * TilePass.imaginary(tile, b, lane);
            double pairImaginary = TilePass.real(tile, a, lane) * TilePass.imaginary(tile, b, lane)
                    + TilePass.imaginary(tile, a, lane) * TilePass.real(tile, b, lane);
            double sumReal = TilePass.real(tile, a + b, lane);
            double sumImaginary = TilePass.imaginary(tile, a + b, lane);
            real += pairReal * sumReal + pairImaginary * sumImaginary;
            imaginary += pairImaginary * sumReal - pairReal * sumImaginary;
        }
        sums[2 * index(a, b)] += real;
        sums[2 * index(a, b) + 1] += imaginary;
    }
}
