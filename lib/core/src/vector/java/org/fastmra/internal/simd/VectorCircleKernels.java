package org.fastmra.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Works on one vector of observations at a time, and on the angles θ, −θ, π + θ and π − θ together. For each θ of the
 * first quadrant the scratch holds four vectors: the parts of a function that lie along even cosines, even sines, odd
 * cosines and odd sines. Sums and differences turn the parts into the values at the four angles, and back.
 *
 * <p>Each loop is a method of its own: the JIT boxes vectors in a method that grows too large.
 */
final class VectorCircleKernels implements CircleKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int ROW = 2 * LANES;
    private static final int STRIDE = 4 * LANES;

    /** Adding 1.5 · 2²³ rounds a float to an integer, which it leaves in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    @Override
    public void weigh(AngleGrid grid, float[] series, int scored, int wanted, float[] sums, float[] peaks) {
        int end = grid.quadrant * STRIDE;
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int table = 0; table < 2 * (scored / AngleGrid.BLOCK + 1); table++) {
                int part = table % 2 * 2 * LANES;
                score(series, firstRow(table) + lane, grid.harmonics[table], grid.scratch, part, table >= 2);
            }
            unfold(grid.scratch, end, peaks, lane);
            exponentiate(grid.scratch, end, peaks, lane);
            for (int table = 0; table < 2 * (wanted / AngleGrid.BLOCK + 1); table++) {
                integrate(grid.scratch, table % 2 == 0 ? 1 : -1, grid.weighted[table], sums, firstRow(table) + lane);
            }
        }
    }

    private static int firstRow(int table) {
        return 2 * (table / 2 * AngleGrid.BLOCK + table % 2) * ROW;
    }

    /** Sets, or adds to, the cosine part and the sine part of three frequencies of one parity. */
    private static void score(float[] series, int row, float[] table, float[] parts, int part, boolean add) {
        FloatVector a0 = fromArray(SPECIES, series, row);
        FloatVector b0 = fromArray(SPECIES, series, row + ROW);
        FloatVector a1 = fromArray(SPECIES, series, row + 4 * ROW);
        FloatVector b1 = fromArray(SPECIES, series, row + 5 * ROW);
        FloatVector a2 = fromArray(SPECIES, series, row + 8 * ROW);
        FloatVector b2 = fromArray(SPECIES, series, row + 9 * ROW);
        int angles = table.length / AngleGrid.ENTRIES;
        for (int j = 0; j < angles; j++) {
            int t = j * AngleGrid.ENTRIES;
            int at = j * STRIDE + part;
            FloatVector cos = a0.mul(table[t]);
            FloatVector sin = b0.mul(table[t + 1]);
            cos = a1.fma(broadcast(SPECIES, table[t + 2]), cos);
            sin = b1.fma(broadcast(SPECIES, table[t + 3]), sin);
            cos = a2.fma(broadcast(SPECIES, table[t + 4]), cos);
            sin = b2.fma(broadcast(SPECIES, table[t + 5]), sin);
            if (add) {
                cos.add(fromArray(SPECIES, parts, at)).intoArray(parts, at);
                sin.add(fromArray(SPECIES, parts, at + LANES)).intoArray(parts, at + LANES);
            } else {
                cos.intoArray(parts, at);
                sin.intoArray(parts, at + LANES);
            }
        }
    }

    /** Turns the parts into the scores at θ, −θ, π + θ and π − θ, and finds the highest. */
    private static void unfold(float[] parts, int end, float[] peaks, int lane) {
        // The scores have mean zero, so their peak is not negative, and such floats are ordered as their bits are.
        // An integer maximum is one instruction; a float's is six, to honour NaN.
        var peak = FloatVector.zero(SPECIES).reinterpretAsInts();
        for (int at = 0; at < end; at += STRIDE) {
            FloatVector evenCos = fromArray(SPECIES, parts, at);
            FloatVector evenSin = fromArray(SPECIES, parts, at + LANES);
            FloatVector oddCos = fromArray(SPECIES, parts, at + 2 * LANES);
            FloatVector oddSin = fromArray(SPECIES, parts, at + 3 * LANES);
            FloatVector nearCos = evenCos.add(oddCos);
            FloatVector nearSin = evenSin.add(oddSin);
            FloatVector farCos = evenCos.sub(oddCos);
            FloatVector farSin = evenSin.sub(oddSin);
            nearCos.add(nearSin).intoArray(parts, at);
            nearCos.sub(nearSin).intoArray(parts, at + LANES);
            farCos.add(farSin).intoArray(parts, at + 2 * LANES);
            farCos.sub(farSin).intoArray(parts, at + 3 * LANES);
            peak = peak.max(nearCos.add(nearSin.abs())
                    .reinterpretAsInts()
                    .max(farCos.add(farSin.abs()).reinterpretAsInts()));
        }
        peak.reinterpretAsFloats().intoArray(peaks, lane);
    }

    /** Replaces each score by 2^(score − peak), within 2.5e-7: 2^fraction is a polynomial, 2^integer a shift. */
    private static void exponentiate(float[] scores, int end, float[] peaks, int lane) {
        FloatVector peak = fromArray(SPECIES, peaks, lane);
        FloatVector lowest = broadcast(SPECIES, LOWEST_EXPONENT);
        for (int at = 0; at < end; at += LANES) {
            FloatVector x = fromArray(SPECIES, scores, at).sub(peak);
            x = x.blend(lowest, x.lt(lowest));
            FloatVector rounded = x.add(ROUNDER);
            FloatVector fraction = x.sub(rounded.sub(ROUNDER));
            fraction.fma(1.3276471e-3f, 9.6755413e-3f)
                    .fma(fraction, broadcast(SPECIES, 5.5507133e-2f))
                    .fma(fraction, broadcast(SPECIES, 2.4022120e-1f))
                    .fma(fraction, broadcast(SPECIES, 6.9314697e-1f))
                    .fma(fraction, broadcast(SPECIES, 1.0000001f))
                    .reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(scores, at);
        }
    }

    /** Sums the weights against three frequencies of one parity; a half turn multiplies them by {@code sign}. */
    private static void integrate(float[] weights, float sign, float[] table, float[] sums, int row) {
        FloatVector halfTurn = broadcast(SPECIES, sign);
        FloatVector c0 = FloatVector.zero(SPECIES);
        FloatVector s0 = c0;
        FloatVector c1 = c0;
        FloatVector s1 = c0;
        FloatVector c2 = c0;
        FloatVector s2 = c0;
        int angles = table.length / AngleGrid.ENTRIES;
        for (int j = 0; j < angles; j++) {
            int t = j * AngleGrid.ENTRIES;
            int at = j * STRIDE;
            FloatVector ahead =
                    fromArray(SPECIES, weights, at + 2 * LANES).fma(halfTurn, fromArray(SPECIES, weights, at));
            FloatVector behind =
                    fromArray(SPECIES, weights, at + 3 * LANES).fma(halfTurn, fromArray(SPECIES, weights, at + LANES));
            FloatVector cos = ahead.add(behind);
            FloatVector sin = ahead.sub(behind);
            c0 = cos.fma(broadcast(SPECIES, table[t]), c0);
            s0 = sin.fma(broadcast(SPECIES, table[t + 1]), s0);
            c1 = cos.fma(broadcast(SPECIES, table[t + 2]), c1);
            s1 = sin.fma(broadcast(SPECIES, table[t + 3]), s1);
            c2 = cos.fma(broadcast(SPECIES, table[t + 4]), c2);
            s2 = sin.fma(broadcast(SPECIES, table[t + 5]), s2);
        }
        c0.intoArray(sums, row);
        s0.intoArray(sums, row + ROW);
        c1.intoArray(sums, row + 4 * ROW);
        s1.intoArray(sums, row + 5 * ROW);
        c2.intoArray(sums, row + 8 * ROW);
        s2.intoArray(sums, row + 9 * ROW);
    }
}
