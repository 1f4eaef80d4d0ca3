package org.fastmra.internal.simd;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorCouplingKernels implements CouplingKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int ROW = 2 * LANES;

    @Override
    public void couple(Terms terms, float[] bands, int leftOffset, int columns, float[] out, int outOffset) {
        for (int q = 0; q < columns; q += COLUMNS) {
            for (int lane = 0; lane < ROW; lane += LANES) {
                patch(terms, bands, leftOffset + lane, q * ROW + lane, out, outOffset + q * ROW + lane, columns * ROW);
            }
        }
    }

    /** Three columns by three, for one vector of observations: nine sums from six loads a term. */
    private static void patch(Terms terms, float[] bands, int x, int y, float[] out, int at, int step) {
        float[] weights = terms.weights();
        int[] left = terms.left();
        int[] right = terms.right();
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector s00 = zero, s01 = zero, s02 = zero;
        FloatVector s10 = zero, s11 = zero, s12 = zero;
        FloatVector s20 = zero, s21 = zero, s22 = zero;
        for (int t = 0; t < weights.length; t++) {
            FloatVector weight = FloatVector.broadcast(SPECIES, weights[t]);
            FloatVector x0 = fromArray(SPECIES, bands, left[t] + x).mul(weight);
            FloatVector x1 = fromArray(SPECIES, bands, left[t] + x + ROW).mul(weight);
            FloatVector x2 = fromArray(SPECIES, bands, left[t] + x + 2 * ROW).mul(weight);
            FloatVector y0 = fromArray(SPECIES, bands, right[t] + y);
            FloatVector y1 = fromArray(SPECIES, bands, right[t] + y + ROW);
            FloatVector y2 = fromArray(SPECIES, bands, right[t] + y + 2 * ROW);
            s00 = x0.fma(y0, s00);
            s01 = x0.fma(y1, s01);
            s02 = x0.fma(y2, s02);
            s10 = x1.fma(y0, s10);
            s11 = x1.fma(y1, s11);
            s12 = x1.fma(y2, s12);
            s20 = x2.fma(y0, s20);
            s21 = x2.fma(y1, s21);
            s22 = x2.fma(y2, s22);
        }
        s00.intoArray(out, at);
        s01.intoArray(out, at + ROW);
        s02.intoArray(out, at + 2 * ROW);
        s10.intoArray(out, at + step);
        s11.intoArray(out, at + step + ROW);
        s12.intoArray(out, at + step + 2 * ROW);
        s20.intoArray(out, at + 2 * step);
        s21.intoArray(out, at + 2 * step + ROW);
        s22.intoArray(out, at + 2 * step + 2 * ROW);
    }
}
