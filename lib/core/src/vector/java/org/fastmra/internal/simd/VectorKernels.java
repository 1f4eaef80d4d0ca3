package org.fastmra.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the CPU's own vector width. No vector crosses a call, since the JIT would box it. */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int LANES = FLOATS.length();
    static final int TILE = 2 * LANES;

    private static final float LOG2_E = 1.442695f;
    private static final int DEEPEST_BITS = Float.floatToIntBits(-EXP_FLOOR);

    /** Adding 1.5 · 2²³ rounds to an integer, and leaves it in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    @Override
    public int tile() {
        return TILE;
    }

    @Override
    public void multiply(Block[] blocks, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        for (Block block : blocks) {
            VectorProducts.multiply(block, in, inOffset, out, outOffset, add || block.continues());
        }
    }

    @Override
    public void gram(int depth, Rows a, int m, Rows b, int n, Rows sums, boolean upper) {
        int at = sums.origin();
        for (int i = 0; i < m; i += PATCH) {
            for (int j = 0; j < n; j += PATCH, at += PATCH * PATCH * LANES) {
                if (!upper || j >= i) {
                    patch(depth, a.array(), a.at(i), m, m - i, b.array(), b.at(j), n, n - j, sums.array(), at);
                }
            }
        }
    }

    /** Nine sums from six loads. Where fewer than three columns are left, the last one stands in for the rest. */
    private static void patch(
            int depth, float[] a, int x, int m, int aLeft, float[] b, int y, int n, int bLeft, float[] sums, int at) {
        int x1 = Math.min(1, aLeft - 1) * TILE;
        int x2 = Math.min(2, aLeft - 1) * TILE;
        int y1 = Math.min(1, bLeft - 1) * TILE;
        int y2 = Math.min(2, bLeft - 1) * TILE;
        FloatVector s00 = FloatVector.fromArray(FLOATS, sums, at);
        FloatVector s01 = FloatVector.fromArray(FLOATS, sums, at + LANES);
        FloatVector s02 = FloatVector.fromArray(FLOATS, sums, at + 2 * LANES);
        FloatVector s10 = FloatVector.fromArray(FLOATS, sums, at + 3 * LANES);
        FloatVector s11 = FloatVector.fromArray(FLOATS, sums, at + 4 * LANES);
        FloatVector s12 = FloatVector.fromArray(FLOATS, sums, at + 5 * LANES);
        FloatVector s20 = FloatVector.fromArray(FLOATS, sums, at + 6 * LANES);
        FloatVector s21 = FloatVector.fromArray(FLOATS, sums, at + 7 * LANES);
        FloatVector s22 = FloatVector.fromArray(FLOATS, sums, at + 8 * LANES);
        for (int p = 0, i = x, j = y; p < depth; p++, i += m * TILE, j += n * TILE) {
            FloatVector b0 = FloatVector.fromArray(FLOATS, b, j);
            FloatVector b1 = FloatVector.fromArray(FLOATS, b, j + y1);
            FloatVector b2 = FloatVector.fromArray(FLOATS, b, j + y2);
            FloatVector v = FloatVector.fromArray(FLOATS, a, i);
            s00 = v.fma(b0, s00);
            s01 = v.fma(b1, s01);
            s02 = v.fma(b2, s02);
            v = FloatVector.fromArray(FLOATS, a, i + x1);
            s10 = v.fma(b0, s10);
            s11 = v.fma(b1, s11);
            s12 = v.fma(b2, s12);
            v = FloatVector.fromArray(FLOATS, a, i + x2);
            s20 = v.fma(b0, s20);
            s21 = v.fma(b1, s21);
            s22 = v.fma(b2, s22);

            b0 = FloatVector.fromArray(FLOATS, b, j + LANES);
            b1 = FloatVector.fromArray(FLOATS, b, j + LANES + y1);
            b2 = FloatVector.fromArray(FLOATS, b, j + LANES + y2);
            v = FloatVector.fromArray(FLOATS, a, i + LANES);
            s00 = v.fma(b0, s00);
            s01 = v.fma(b1, s01);
            s02 = v.fma(b2, s02);
            v = FloatVector.fromArray(FLOATS, a, i + LANES + x1);
            s10 = v.fma(b0, s10);
            s11 = v.fma(b1, s11);
            s12 = v.fma(b2, s12);
            v = FloatVector.fromArray(FLOATS, a, i + LANES + x2);
            s20 = v.fma(b0, s20);
            s21 = v.fma(b1, s21);
            s22 = v.fma(b2, s22);
        }
        s00.intoArray(sums, at);
        s01.intoArray(sums, at + LANES);
        s02.intoArray(sums, at + 2 * LANES);
        s10.intoArray(sums, at + 3 * LANES);
        s11.intoArray(sums, at + 4 * LANES);
        s12.intoArray(sums, at + 5 * LANES);
        s20.intoArray(sums, at + 6 * LANES);
        s21.intoArray(sums, at + 7 * LANES);
        s22.intoArray(sums, at + 8 * LANES);
    }

    @Override
    public void dot(Rows a, Rows b, int count, float[] sums) {
        float[] left = a.array();
        float[] right = b.array();
        int shift = b.origin() - a.origin();
        FloatVector first = FloatVector.fromArray(FLOATS, sums, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, sums, LANES);
        for (int at = a.origin(), end = at + count * TILE; at < end; at += TILE) {
            first = FloatVector.fromArray(FLOATS, left, at)
                    .fma(FloatVector.fromArray(FLOATS, right, at + shift), first);
            second = FloatVector.fromArray(FLOATS, left, at + LANES)
                    .fma(FloatVector.fromArray(FLOATS, right, at + shift + LANES), second);
        }
        first.intoArray(sums, 0);
        second.intoArray(sums, LANES);
    }

    @Override
    public void scale(Rows rows, int count, float[] factors) {
        float[] values = rows.array();
        FloatVector first = FloatVector.fromArray(FLOATS, factors, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, factors, LANES);
        for (int at = rows.origin(), end = at + count * TILE; at < end; at += TILE) {
            FloatVector.fromArray(FLOATS, values, at).mul(first).intoArray(values, at);
            FloatVector.fromArray(FLOATS, values, at + LANES).mul(second).intoArray(values, at + LANES);
        }
    }

    @Override
    public void butterfly(Rows rows, int count) {
        float[] values = rows.array();
        int run = count * TILE;
        for (int i = rows.origin(), end = i + run; i < end; i += LANES) {
            FloatVector a = FloatVector.fromArray(FLOATS, values, i);
            FloatVector b = FloatVector.fromArray(FLOATS, values, run + i);
            FloatVector c = FloatVector.fromArray(FLOATS, values, 2 * run + i);
            FloatVector d = FloatVector.fromArray(FLOATS, values, 3 * run + i);
            FloatVector firstSum = a.add(b);
            FloatVector firstDifference = a.sub(b);
            FloatVector secondSum = c.add(d);
            FloatVector secondDifference = c.sub(d);
            firstSum.add(secondSum).intoArray(values, i);
            firstDifference.add(secondDifference).intoArray(values, run + i);
            firstSum.sub(secondSum).intoArray(values, 2 * run + i);
            firstDifference.sub(secondDifference).intoArray(values, 3 * run + i);
        }
    }

    /**
     * Compares the bits, since Java's max of floats takes several instructions. As integers, positive floats keep their
     * order, and negative ones come before them in reverse.
     */
    @Override
    public void peak(Rows rows, int count, float[] peaks) {
        float[] values = rows.array();
        IntVector most = FloatVector.fromArray(FLOATS, peaks, 0).reinterpretAsInts();
        IntVector least = most;
        IntVector secondMost = FloatVector.fromArray(FLOATS, peaks, LANES).reinterpretAsInts();
        IntVector secondLeast = secondMost;
        for (int at = rows.origin(), end = at + count * TILE; at < end; at += TILE) {
            // The JIT knows the class of a vector just loaded, but must guess that of one carried round the loop.
            IntVector bits = FloatVector.fromArray(FLOATS, values, at).reinterpretAsInts();
            most = bits.max(most);
            least = bits.min(least);
            bits = FloatVector.fromArray(FLOATS, values, at + LANES).reinterpretAsInts();
            secondMost = bits.max(secondMost);
            secondLeast = bits.min(secondLeast);
        }
        most.blend(least, most.lt(0)).reinterpretAsFloats().intoArray(peaks, 0);
        secondMost.blend(secondLeast, secondMost.lt(0)).reinterpretAsFloats().intoArray(peaks, LANES);
    }

    @Override
    public int nextAbove(Rows rows, int from, int count, float[] bars) {
        float[] values = rows.array();
        FloatVector first = FloatVector.fromArray(FLOATS, bars, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, bars, LANES);
        for (int row = from, at = rows.origin() + from * TILE; row < count; row++, at += TILE) {
            if (first.lt(FloatVector.fromArray(FLOATS, values, at)).anyTrue()
                    || second.lt(FloatVector.fromArray(FLOATS, values, at + LANES))
                            .anyTrue()) {
                return row;
            }
        }
        return count;
    }

    @Override
    public void exp(Rows rows, int count, float[] peaks, float[] sums) {
        for (int half = 0; half < TILE; half += LANES) {
            expHalf(rows.array(), rows.origin() + half, count, peaks, sums, half);
        }
    }

    /** exp x = 2ⁿ · 2ᶠ with n whole and |f| ≤ ½; the polynomial for 2ᶠ is good to 2e-7. */
    private static void expHalf(float[] values, int offset, int count, float[] peaks, float[] sums, int half) {
        FloatVector peak = FloatVector.fromArray(FLOATS, peaks, half);
        FloatVector sum = FloatVector.fromArray(FLOATS, sums, half);
        FloatVector slope = FloatVector.broadcast(FLOATS, -LOG2_E);
        FloatVector rounder = FloatVector.broadcast(FLOATS, ROUNDER);
        for (int at = offset, end = at + count * TILE; at < end; at += TILE) {
            FloatVector drop = peak.sub(FloatVector.fromArray(FLOATS, values, at))
                    .reinterpretAsInts()
                    .min(DEEPEST_BITS)
                    .reinterpretAsFloats();
            FloatVector rounded = drop.fma(slope, rounder);
            FloatVector f = drop.fma(slope, rounder.sub(rounded));
            FloatVector power = f.fma(1.3264727e-3f, 9.671513e-3f)
                    .fma(f, FloatVector.broadcast(FLOATS, 5.5507336e-2f))
                    .fma(f, FloatVector.broadcast(FLOATS, 0.24022242f))
                    .fma(f, FloatVector.broadcast(FLOATS, 0.693147f))
                    .fma(f, FloatVector.broadcast(FLOATS, 1f));
            IntVector exponent = rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23);
            FloatVector result = power.reinterpretAsInts().add(exponent).reinterpretAsFloats();
            result.intoArray(values, at);
            sum = result.add(sum);
        }
        sum.intoArray(sums, half);
    }

    @Override
    public void turn(int degree, int columns, Rows phases, Rows in, Rows out) {
        float[] source = in.array();
        float[] target = out.array();
        int run = columns * TILE;
        int from = in.origin() + degree * run;
        int to = out.origin() + degree * run;
        System.arraycopy(source, from, target, to, run);
        for (int m = 1; m <= degree; m++) {
            for (int half = 0; half < TILE; half += LANES) {
                FloatVector cos = FloatVector.fromArray(FLOATS, phases.array(), phases.at(2 * m) + half);
                FloatVector sin = FloatVector.fromArray(FLOATS, phases.array(), phases.at(2 * m + 1) + half);
                for (int at = half; at < run; at += TILE) {
                    FloatVector cosine = FloatVector.fromArray(FLOATS, source, from + m * run + at);
                    FloatVector sine = FloatVector.fromArray(FLOATS, source, from - m * run + at);
                    cos.mul(cosine).sub(sin.mul(sine)).intoArray(target, to + m * run + at);
                    cos.fma(sine, sin.mul(cosine)).intoArray(target, to - m * run + at);
                }
            }
        }
    }

    @Override
    public void addNoise(int[] keys, float sigma, int firstRow, Rows rows, int count) {
        VectorNoise.add(keys, sigma, firstRow, rows, count);
    }
}
