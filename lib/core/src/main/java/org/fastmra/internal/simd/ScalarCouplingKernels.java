package org.fastmra.internal.simd;

final class ScalarCouplingKernels implements CouplingKernels {
    @Override
    public void couple(Terms terms, float[] bands, int leftOffset, int columns, float[] out, int outOffset) {
        for (int pair = 0; pair < COLUMNS * columns; pair++) {
            int x = leftOffset + pair / columns * Simd.TILE;
            int y = pair % columns * Simd.TILE;
            for (int lane = 0; lane < Simd.TILE; lane++) {
                float sum = 0;
                for (int t = 0; t < terms.weights().length; t++) {
                    sum += terms.weights()[t] * bands[terms.left()[t] + x + lane] * bands[terms.right()[t] + y + lane];
                }
                out[outOffset + pair * Simd.TILE + lane] = sum;
            }
        }
    }
}
