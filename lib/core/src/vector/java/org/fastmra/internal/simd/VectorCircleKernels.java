package org.fastmra.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Works on one vector of observations at a time, and on the angles θ, −θ, π + θ and π − θ together, so one product
 * serves four angles. For each θ of the first quadrant, the scratch holds the four scores, and then the four weights.
 *
 * <p>Each loop is a method of its own, with no calls: the JIT boxes the vectors of a call that it does not inline.
 * Loops count the table's entries, which lets it drop their range checks.
 */
final class VectorCircleKernels implements CircleKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int ROW = 2 * LANES;
    private static final int STRIDE = 4 * LANES;
    private static final int ENTRIES = 2 * AngleGrid.BLOCK;

    /** Adding 1.5 · 2²³ rounds a float to an integer, which it leaves in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    @Override
    public void weigh(AngleGrid grid, float[] series, int scored, int wanted, float[] sums, float[] peaks) {
        float[] scratch = grid.scratch;
        for (int lane = 0; lane < ROW; lane += LANES) {
            for (int block = 0; block < AngleGrid.blocks(scored); block++) {
                score(series, block, lane, grid.harmonics[block], scratch, peaks);
            }
            if (scored > AngleGrid.BLOCK) {
                findPeak(scratch, peaks, lane);
            }
            exponentiate(scratch, peaks, lane);
            // The angles 0 and π/2 are their own images, and would count twice.
            halve(scratch, 0);
            if (grid.angles % 4 == 0) {
                halve(scratch, scratch.length - STRIDE);
            }
            for (int block = AngleGrid.blocks(wanted) - 1; block >= 0; block--) {
                integrate(scratch, grid.harmonics[block], sums, block, lane);
            }
        }
    }

    /** Returns what a half turn does to a block's first, third and fifth frequency; the others get the opposite. */
    private static float halfTurn(int block) {
        return block % 2 == 0 ? -1 : 1;
    }

    /** Writes the first block's scores, or adds another's, and finds that block's highest. */
    private static void score(float[] series, int block, int lane, float[] table, float[] scores, float[] peaks) {
        int row = (block * ENTRIES + 2) * ROW + lane;
        FloatVector a1 = fromArray(SPECIES, series, row);
        FloatVector b1 = fromArray(SPECIES, series, row + ROW);
        FloatVector a2 = fromArray(SPECIES, series, row + 2 * ROW);
        FloatVector b2 = fromArray(SPECIES, series, row + 3 * ROW);
        FloatVector a3 = fromArray(SPECIES, series, row + 4 * ROW);
        FloatVector b3 = fromArray(SPECIES, series, row + 5 * ROW);
        FloatVector a4 = fromArray(SPECIES, series, row + 6 * ROW);
        FloatVector b4 = fromArray(SPECIES, series, row + 7 * ROW);
        FloatVector a5 = fromArray(SPECIES, series, row + 8 * ROW);
        FloatVector b5 = fromArray(SPECIES, series, row + 9 * ROW);
        FloatVector sign = broadcast(SPECIES, halfTurn(block));
        // The scores have mean zero, so their peak is not negative, and such floats are ordered as their bits are.
        // An integer maximum is one instruction; a float's is six, to honour NaN.
        IntVector peak = FloatVector.zero(SPECIES).reinterpretAsInts();
        for (int t = 0, at = 0; t < table.length - (ENTRIES - 1); t += ENTRIES, at += STRIDE) {
            FloatVector outerCos = a5.fma(
                    broadcast(SPECIES, table[t + 8]), a3.fma(broadcast(SPECIES, table[t + 4]), a1.mul(table[t])));
            FloatVector outerSin = b5.fma(
                    broadcast(SPECIES, table[t + 9]), b3.fma(broadcast(SPECIES, table[t + 5]), b1.mul(table[t + 1])));
            FloatVector innerCos = a4.fma(broadcast(SPECIES, table[t + 6]), a2.mul(table[t + 2]));
            FloatVector innerSin = b4.fma(broadcast(SPECIES, table[t + 7]), b2.mul(table[t + 3]));
            FloatVector nearCos = outerCos.add(innerCos);
            FloatVector nearSin = outerSin.add(innerSin);
            FloatVector farCos = outerCos.sub(innerCos).mul(sign);
            FloatVector farSin = outerSin.sub(innerSin).mul(sign);
            FloatVector s0 = nearCos.add(nearSin);
            FloatVector s1 = nearCos.sub(nearSin);
            FloatVector s2 = farCos.add(farSin);
            FloatVector s3 = farCos.sub(farSin);
            // No vector may be assigned in one branch and used after it, or it is boxed.
            if (block > 0) {
                s0.add(fromArray(SPECIES, scores, at)).intoArray(scores, at);
                s1.add(fromArray(SPECIES, scores, at + LANES)).intoArray(scores, at + LANES);
                s2.add(fromArray(SPECIES, scores, at + 2 * LANES)).intoArray(scores, at + 2 * LANES);
                s3.add(fromArray(SPECIES, scores, at + 3 * LANES)).intoArray(scores, at + 3 * LANES);
            } else {
                s0.intoArray(scores, at);
                s1.intoArray(scores, at + LANES);
                s2.intoArray(scores, at + 2 * LANES);
                s3.intoArray(scores, at + 3 * LANES);
            }
            peak = peak.max(s0.reinterpretAsInts()
                    .max(s1.reinterpretAsInts())
                    .max(s2.reinterpretAsInts().max(s3.reinterpretAsInts())));
        }
        peak.reinterpretAsFloats().intoArray(peaks, lane);
    }

    private static void findPeak(float[] scores, float[] peaks, int lane) {
        IntVector peak = FloatVector.zero(SPECIES).reinterpretAsInts();
        for (int at = 0; at < scores.length; at += LANES) {
            peak = peak.max(fromArray(SPECIES, scores, at).reinterpretAsInts());
        }
        peak.reinterpretAsFloats().intoArray(peaks, lane);
    }

    /** Replaces each score by 2^(score − peak), within 2.5e-7: 2^fraction is a polynomial, 2^integer a shift. */
    private static void exponentiate(float[] scores, float[] peaks, int lane) {
        FloatVector peak = fromArray(SPECIES, peaks, lane);
        FloatVector rounder = broadcast(SPECIES, ROUNDER);
        IntVector deepest = broadcast(SPECIES, -LOWEST_EXPONENT).reinterpretAsInts();
        int end = scores.length - LANES;
        for (int at = 0; at <= end; at += LANES) {
            FloatVector depth = peak.sub(fromArray(SPECIES, scores, at))
                    .reinterpretAsInts()
                    .min(deepest)
                    .reinterpretAsFloats();
            FloatVector rounded = rounder.sub(depth);
            FloatVector fraction = rounder.sub(rounded).sub(depth);
            fraction.fma(1.3276471e-3f, 9.675541e-3f)
                    .fma(fraction, broadcast(SPECIES, 5.5507135e-2f))
                    .fma(fraction, broadcast(SPECIES, 0.2402212f))
                    .fma(fraction, broadcast(SPECIES, 0.69314694f))
                    .fma(fraction, broadcast(SPECIES, 1.0000001f))
                    .reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                    .reinterpretAsFloats()
                    .intoArray(scores, at);
        }
    }

    private static void halve(float[] weights, int from) {
        for (int at = from; at < from + STRIDE; at += LANES) {
            fromArray(SPECIES, weights, at).mul(0.5f).intoArray(weights, at);
        }
    }

    /** Sums the weights against a block's harmonics. Their total is right for the first block, so it comes last. */
    private static void integrate(float[] weights, float[] table, float[] sums, int block, int lane) {
        FloatVector sign = broadcast(SPECIES, halfTurn(block));
        FloatVector opposite = sign.neg();
        FloatVector total = FloatVector.zero(SPECIES);
        FloatVector c1 = total, s1 = total, c2 = total, s2 = total, c3 = total;
        FloatVector s3 = total, c4 = total, s4 = total, c5 = total, s5 = total;
        for (int t = 0, at = 0; t < table.length - (ENTRIES - 1); t += ENTRIES, at += STRIDE) {
            FloatVector w0 = fromArray(SPECIES, weights, at);
            FloatVector w1 = fromArray(SPECIES, weights, at + LANES);
            FloatVector w2 = fromArray(SPECIES, weights, at + 2 * LANES);
            FloatVector w3 = fromArray(SPECIES, weights, at + 3 * LANES);
            FloatVector nearCos = w0.add(w1);
            FloatVector nearSin = w0.sub(w1);
            FloatVector farCos = w2.add(w3);
            FloatVector farSin = w2.sub(w3);
            FloatVector outerCos = farCos.fma(sign, nearCos);
            FloatVector outerSin = farSin.fma(sign, nearSin);
            FloatVector innerCos = farCos.fma(opposite, nearCos);
            FloatVector innerSin = farSin.fma(opposite, nearSin);
            total = total.add(innerCos);
            c1 = outerCos.fma(broadcast(SPECIES, table[t]), c1);
            s1 = outerSin.fma(broadcast(SPECIES, table[t + 1]), s1);
            c2 = innerCos.fma(broadcast(SPECIES, table[t + 2]), c2);
            s2 = innerSin.fma(broadcast(SPECIES, table[t + 3]), s2);
            c3 = outerCos.fma(broadcast(SPECIES, table[t + 4]), c3);
            s3 = outerSin.fma(broadcast(SPECIES, table[t + 5]), s3);
            c4 = innerCos.fma(broadcast(SPECIES, table[t + 6]), c4);
            s4 = innerSin.fma(broadcast(SPECIES, table[t + 7]), s4);
            c5 = outerCos.fma(broadcast(SPECIES, table[t + 8]), c5);
            s5 = outerSin.fma(broadcast(SPECIES, table[t + 9]), s5);
        }
        int row = (block * ENTRIES + 2) * ROW + lane;
        total.intoArray(sums, lane);
        c1.intoArray(sums, row);
        s1.intoArray(sums, row + ROW);
        c2.intoArray(sums, row + 2 * ROW);
        s2.intoArray(sums, row + 3 * ROW);
        c3.intoArray(sums, row + 4 * ROW);
        s3.intoArray(sums, row + 5 * ROW);
        c4.intoArray(sums, row + 6 * ROW);
        s4.intoArray(sums, row + 7 * ROW);
        c5.intoArray(sums, row + 8 * ROW);
        s5.intoArray(sums, row + 9 * ROW);
    }
}
