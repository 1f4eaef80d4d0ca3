package org.fastmra.internal.simd;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.fastmra.internal.simd.VectorKernels.FLOATS;
import static org.fastmra.internal.simd.VectorKernels.INTS;
import static org.fastmra.internal.simd.VectorKernels.LANES;
import static org.fastmra.internal.simd.VectorKernels.TILE;

import java.util.List;
import java.util.function.Consumer;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Box–Muller on hashed counters, in short stages over a strip of rows. One long method would pass the JIT's limit on
 * inlining, and its chain of dependent steps would leave the pipes idle.
 */
final class VectorNoise {
    private static final int PAIRS = 32;
    private static final int ONE_BITS = 0x3F800000;
    private static final int TWO_POWER_23_BITS = 0x4B000000;
    private static final int SQRT_HALF_BITS = 0x3F3504F3;
    private static final ThreadLocal<VectorNoise> SCRATCH = ThreadLocal.withInitial(VectorNoise::new);

    private final int[] radiusBits = new int[PAIRS * TILE];
    private final int[] angleBits = new int[PAIRS * TILE];
    private final float[] radii = new float[PAIRS * TILE];
    private final float[] spare = new float[2 * TILE];

    /** Called from one place, the stages are never inlined into each other: see {@link InliningBarrier}. */
    private final List<Consumer<Strip>> stages = List.of(
            strip -> states(strip.keys, strip.row, strip.length, angleBits),
            strip -> mix(angleBits, 0, strip.length, radiusBits),
            strip -> mix(angleBits, Noise.ANGLE_SALT, strip.length, angleBits),
            strip -> uniforms(radiusBits, strip.length, radii),
            strip -> minusTwoLog(strip.length, radii),
            strip -> signedRoots(radiusBits, strip.sigma, strip.length, radii),
            strip -> project(angleBits, radii, strip.length, strip.rows, strip.offset));

    private final Strip current = new Strip();

    /** The stages' arguments, reused so that a call allocates nothing. */
    private static final class Strip {
        int[] keys = {};
        float sigma;
        int row;
        int length;
        float[] rows = {};
        int offset;
    }

    static void add(int[] keys, float sigma, int firstRow, Rows rows, int count) {
        SCRATCH.get().addStrips(keys, sigma, firstRow, rows, count);
    }

    private void addStrips(int[] keys, float sigma, int firstRow, Rows rows, int count) {
        for (int row = 0; row + 1 < count; row += 2 * PAIRS) {
            addPairs(keys, sigma, firstRow + row, Math.min(PAIRS, (count - row) / 2), rows.array(), rows.at(row));
        }
        if (count % 2 == 1) {
            System.arraycopy(rows.array(), rows.at(count - 1), spare, 0, TILE);
            addPairs(keys, sigma, firstRow + count - 1, 1, spare, 0);
            System.arraycopy(spare, 0, rows.array(), rows.at(count - 1), TILE);
        }
    }

    private void addPairs(int[] keys, float sigma, int row, int pairs, float[] rows, int offset) {
        current.keys = keys;
        current.sigma = sigma;
        current.row = row;
        current.length = pairs * TILE;
        current.rows = rows;
        current.offset = offset;
        for (Consumer<Strip> stage : stages) {
            stage.accept(current);
        }
    }

    private static void states(int[] keys, int row, int length, int[] out) {
        for (int i = 0; i < length; i += LANES) {
            int half = i & LANES;
            IntVector z = IntVector.fromArray(INTS, keys, half).add((row + 2 * (i / TILE)) * Noise.COUNTER_STEP);
            z = z.lanewise(XOR, z.lanewise(LSHR, 16)).mul(Noise.MIX_FIRST);
            z = z.lanewise(XOR, z.lanewise(LSHR, 15)).mul(Noise.MIX_SECOND);
            z = z.lanewise(XOR, z.lanewise(LSHR, 16));
            z.lanewise(XOR, IntVector.fromArray(INTS, keys, TILE + half)).intoArray(out, i);
        }
    }

    private static void mix(int[] in, int salt, int length, int[] out) {
        for (int i = 0; i < length; i += LANES) {
            IntVector z = IntVector.fromArray(INTS, in, i).add(salt);
            z = z.lanewise(XOR, z.lanewise(LSHR, 16)).mul(Noise.MIX_FIRST);
            z = z.lanewise(XOR, z.lanewise(LSHR, 15)).mul(Noise.MIX_SECOND);
            z.lanewise(XOR, z.lanewise(LSHR, 16)).intoArray(out, i);
        }
    }

    /** The top 23 bits, then the next 8, so that the tail reaches 6.6σ. Java 17 cannot vectorise a cast to float. */
    private static void uniforms(int[] bits, int length, float[] out) {
        for (int i = 0; i < length; i += LANES) {
            IntVector z = IntVector.fromArray(INTS, bits, i);
            FloatVector high = z.lanewise(LSHR, 9).or(ONE_BITS).reinterpretAsFloats();
            FloatVector low = z.and(0x1FE).or(TWO_POWER_23_BITS | 1).reinterpretAsFloats();
            low.sub(0x1p23f).mul(0x1p-32f).add(high.sub(1f)).intoArray(out, i);
        }
    }

    /** u = 2ᵉ m with m within √2 of 1, and ln m = 2 atanh s for s = (m − 1) / (m + 1). */
    private static void minusTwoLog(int length, float[] out) {
        for (int i = 0; i < length; i += LANES) {
            IntVector shifted =
                    FloatVector.fromArray(FLOATS, out, i).reinterpretAsInts().add(ONE_BITS - SQRT_HALF_BITS);
            FloatVector e = shifted.lanewise(LSHR, 23)
                    .or(TWO_POWER_23_BITS)
                    .reinterpretAsFloats()
                    .sub(0x1p23f + 127);
            FloatVector m = shifted.and(0x7FFFFF).add(SQRT_HALF_BITS).reinterpretAsFloats();
            FloatVector s = m.sub(1f).div(m.add(1f));
            FloatVector square = s.mul(s);
            FloatVector series = square.fma(-4f / 7, -4f / 5)
                    .fma(square, FloatVector.broadcast(FLOATS, -4f / 3))
                    .fma(square, FloatVector.broadcast(FLOATS, -4f));
            series.fma(s, e.mul(-1.3862944f)).intoArray(out, i);
        }
    }

    private static void signedRoots(int[] bits, float sigma, int length, float[] values) {
        for (int i = 0; i < length; i += LANES) {
            IntVector sign = IntVector.fromArray(INTS, bits, i).lanewise(LSHL, 31);
            FloatVector radius = FloatVector.fromArray(FLOATS, values, i).sqrt().mul(sigma);
            radius.reinterpretAsInts().lanewise(XOR, sign).reinterpretAsFloats().intoArray(values, i);
        }
    }

    /** Taylor series of half the angle, which is within π/4, and then the double-angle formulas. */
    private static void project(int[] bits, float[] radii, int length, float[] rows, int offset) {
        for (int i = 0; i < length; i += LANES) {
            FloatVector x = IntVector.fromArray(INTS, bits, i)
                    .lanewise(LSHR, 9)
                    .or(ONE_BITS)
                    .reinterpretAsFloats()
                    .sub(1.5f)
                    .mul((float) (Math.PI / 2));
            FloatVector square = x.mul(x);
            FloatVector sin = square.fma(-1f / 5040, 1f / 120)
                    .fma(square, FloatVector.broadcast(FLOATS, -1f / 6))
                    .fma(square.mul(x), x);
            FloatVector cos = square.fma(1f / 40320, -1f / 720)
                    .fma(square, FloatVector.broadcast(FLOATS, 1f / 24))
                    .fma(square, FloatVector.broadcast(FLOATS, -0.5f))
                    .fma(square, FloatVector.broadcast(FLOATS, 1f));
            FloatVector radius = FloatVector.fromArray(FLOATS, radii, i);
            FloatVector twice = radius.add(radius).mul(sin);
            int at = offset + 2 * i - (i & LANES);
            FloatVector.fromArray(FLOATS, rows, at)
                    .add(radius.sub(twice.mul(sin)))
                    .intoArray(rows, at);
            twice.fma(cos, FloatVector.fromArray(FLOATS, rows, at + TILE)).intoArray(rows, at + TILE);
        }
    }
}
