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

    /** Adding 1.5 · 2²³ rounds to an integer, and leaves it in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    @Override
    public int tile() {
        return TILE;
    }

    @Override
    public void multiply(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        VectorProducts.multiply(block, in, inOffset, out, outOffset, add);
    }

    @Override
    public void gram(
            int depth, float[] a, int aOffset, int m, float[] b, int bOffset, int n, float[] sums, boolean upper) {
        int at = 0;
        for (int i = 0; i < m; i += PATCH) {
            for (int j = 0; j < n; j += PATCH, at += PATCH * PATCH * LANES) {
                if (!upper || j >= i) {
                    patch(depth, a, aOffset + i * TILE, m, m - i, b, bOffset + j * TILE, n, n - j, sums, at);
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
    public void dot(float[] a, int aOffset, float[] b, int bOffset, int count, float[] sums) {
        FloatVector first = FloatVector.fromArray(FLOATS, sums, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, sums, LANES);
        for (int at = 0; at < count * TILE; at += TILE) {
            first = FloatVector.fromArray(FLOATS, a, aOffset + at)
                    .fma(FloatVector.fromArray(FLOATS, b, bOffset + at), first);
            second = FloatVector.fromArray(FLOATS, a, aOffset + at + LANES)
                    .fma(FloatVector.fromArray(FLOATS, b, bOffset + at + LANES), second);
        }
        first.intoArray(sums, 0);
        second.intoArray(sums, LANES);
    }

    @Override
    public void scale(float[] rows, int offset, int count, float[] factors) {
        FloatVector first = FloatVector.fromArray(FLOATS, factors, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, factors, LANES);
        for (int at = offset; at < offset + count * TILE; at += TILE) {
            FloatVector.fromArray(FLOATS, rows, at).mul(first).intoArray(rows, at);
            FloatVector.fromArray(FLOATS, rows, at + LANES).mul(second).intoArray(rows, at + LANES);
        }
    }

    @Override
    public void butterfly(float[] rows, int count) {
        int run = count * TILE;
        for (int i = 0; i < run; i += LANES) {
            FloatVector a = FloatVector.fromArray(FLOATS, rows, i);
            FloatVector b = FloatVector.fromArray(FLOATS, rows, run + i);
            FloatVector c = FloatVector.fromArray(FLOATS, rows, 2 * run + i);
            FloatVector d = FloatVector.fromArray(FLOATS, rows, 3 * run + i);
            FloatVector firstSum = a.add(b);
            FloatVector firstDifference = a.sub(b);
            FloatVector secondSum = c.add(d);
            FloatVector secondDifference = c.sub(d);
            firstSum.add(secondSum).intoArray(rows, i);
            firstDifference.add(secondDifference).intoArray(rows, run + i);
            firstSum.sub(secondSum).intoArray(rows, 2 * run + i);
            firstDifference.sub(secondDifference).intoArray(rows, 3 * run + i);
        }
    }

    /** Compare and blend, since Java's max spends five instructions on NaN and the sign of zero. */
    @Override
    public void peak(float[] rows, int offset, int count, float[] peaks) {
        FloatVector first = FloatVector.fromArray(FLOATS, peaks, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, peaks, LANES);
        for (int at = offset; at < offset + count * TILE; at += TILE) {
            FloatVector x = FloatVector.fromArray(FLOATS, rows, at);
            FloatVector y = FloatVector.fromArray(FLOATS, rows, at + LANES);
            first = first.blend(x, first.lt(x));
            second = second.blend(y, second.lt(y));
        }
        first.intoArray(peaks, 0);
        second.intoArray(peaks, LANES);
    }

    @Override
    public int nextAbove(float[] rows, int from, int count, float[] bars) {
        FloatVector first = FloatVector.fromArray(FLOATS, bars, 0);
        FloatVector second = FloatVector.fromArray(FLOATS, bars, LANES);
        for (int row = from; row < count; row++) {
            if (first.lt(FloatVector.fromArray(FLOATS, rows, row * TILE)).anyTrue()
                    || second.lt(FloatVector.fromArray(FLOATS, rows, row * TILE + LANES))
                            .anyTrue()) {
                return row;
            }
        }
        return count;
    }

    @Override
    public void exp(float[] rows, int offset, int count, float[] peaks, float[] sums) {
        for (int half = 0; half < TILE; half += LANES) {
            expHalf(rows, offset + half, count, peaks, sums, half);
        }
    }

    /** exp x = 2ⁿ · 2ᶠ with n whole and |f| ≤ ½; the polynomial for 2ᶠ is good to 2e-7. */
    private static void expHalf(float[] rows, int offset, int count, float[] peaks, float[] sums, int half) {
        FloatVector peak = FloatVector.fromArray(FLOATS, peaks, half);
        FloatVector sum = FloatVector.fromArray(FLOATS, sums, half);
        FloatVector floor = FloatVector.broadcast(FLOATS, EXP_FLOOR);
        for (int at = offset; at < offset + count * TILE; at += TILE) {
            FloatVector x = FloatVector.fromArray(FLOATS, rows, at).sub(peak);
            x = x.blend(floor, x.lt(floor)).mul(LOG2_E);
            FloatVector rounded = x.add(ROUNDER);
            FloatVector f = x.sub(rounded.sub(ROUNDER));
            FloatVector power = f.fma(1.3264727e-3f, 9.671513e-3f)
                    .fma(f, FloatVector.broadcast(FLOATS, 5.5507336e-2f))
                    .fma(f, FloatVector.broadcast(FLOATS, 0.24022242f))
                    .fma(f, FloatVector.broadcast(FLOATS, 0.693147f))
                    .fma(f, FloatVector.broadcast(FLOATS, 1f));
            IntVector exponent = rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23);
            FloatVector result = power.reinterpretAsInts().add(exponent).reinterpretAsFloats();
            result.intoArray(rows, at);
            sum = sum.add(result);
        }
        sum.intoArray(sums, half);
    }

    @Override
    public void turn(int degree, int columns, float[] phases, float[] in, int inOffset, float[] out, int outOffset) {
        int run = columns * TILE;
        System.arraycopy(in, inOffset + degree * run, out, outOffset + degree * run, run);
        for (int m = 1; m <= degree; m++) {
            int plus = (degree + m) * run;
            int minus = (degree - m) * run;
            for (int half = 0; half < TILE; half += LANES) {
                FloatVector cos = FloatVector.fromArray(FLOATS, phases, 2 * m * TILE + half);
                FloatVector sin = FloatVector.fromArray(FLOATS, phases, (2 * m + 1) * TILE + half);
                for (int at = half; at < run; at += TILE) {
                    FloatVector cosine = FloatVector.fromArray(FLOATS, in, inOffset + plus + at);
                    FloatVector sine = FloatVector.fromArray(FLOATS, in, inOffset + minus + at);
                    cos.mul(cosine).sub(sin.mul(sine)).intoArray(out, outOffset + plus + at);
                    cos.fma(sine, sin.mul(cosine)).intoArray(out, outOffset + minus + at);
                }
            }
        }
    }

    @Override
    public void addNoise(int[] keys, float sigma, float[] rows, int count) {
        VectorNoise.add(keys, sigma, rows, count);
    }
}
