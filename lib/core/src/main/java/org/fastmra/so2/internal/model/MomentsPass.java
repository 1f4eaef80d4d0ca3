package org.fastmra.so2.internal.model;

import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.TilePass;

/** The sums behind {@link Moments}: both parts of y₀ and their squares, then |y_k|² and |y_k|⁴ for each k from 1. */
record MomentsPass(int rows) implements TilePass {
    @Override
    public int length() {
        return 2 * rows + 2;
    }

    @Override
    public TileSum newTileSum() {
        return (tile, first, lanes, sums) -> {
            for (int lane = 0; lane < lanes; lane++) {
                double real = tile[lane];
                double imaginary = tile[Simd.TILE + lane];
                sums[0] += real;
                sums[1] += imaginary;
                sums[2] += real * real;
                sums[3] += imaginary * imaginary;
            }
            for (int k = 1; k < rows; k++) {
                double second = 0;
                double fourth = 0;
                for (int lane = 0; lane < lanes; lane++) {
                    double power = TilePass.power(tile, k, lane);
                    second += power;
                    fourth += power * power;
                }
                sums[2 * k + 2] += second;
                sums[2 * k + 3] += fourth;
            }
        };
    }
}
