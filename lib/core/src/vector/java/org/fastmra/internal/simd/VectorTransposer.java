package org.fastmra.internal.simd;

import static org.fastmra.internal.simd.VectorKernels.FLOATS;
import static org.fastmra.internal.simd.VectorKernels.LANES;
import static org.fastmra.internal.simd.VectorKernels.TILE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Transposes squares of one vector a side. Each step swaps one bit of the row's index with the same bit of the lane's,
 * by a shuffle and a blend; two steps share a trip through memory.
 */
final class VectorTransposer implements Transposer {
    private static final VectorShuffle<Float> SWAP_1 = swap(1);
    private static final VectorShuffle<Float> SWAP_2 = swap(2);
    private static final VectorShuffle<Float> SWAP_4 = swap(4);
    private static final VectorShuffle<Float> SWAP_8 = swap(8);
    private static final VectorMask<Float> BIT_1 = having(1);
    private static final VectorMask<Float> BIT_2 = having(2);
    private static final VectorMask<Float> BIT_4 = having(4);
    private static final VectorMask<Float> BIT_8 = having(8);

    private static VectorShuffle<Float> swap(int bit) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ bit) % LANES);
    }

    private static VectorMask<Float> having(int bit) {
        boolean[] set = new boolean[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            set[lane] = (lane & bit) != 0;
        }
        return VectorMask.fromArray(FLOATS, set, 0);
    }

    @Override
    public void toTile(float[] runs, int from, int stride, int count, float[] tile, int offset) {
        int whole = wholeSquares(count);
        for (int i = 0; i < whole; i += LANES) {
            square(runs, from + i, stride, tile, offset + i * TILE, TILE);
            square(runs, from + LANES * stride + i, stride, tile, offset + i * TILE + LANES, TILE);
        }
        for (int i = whole; i < count; i++) {
            for (int lane = 0; lane < TILE; lane++) {
                tile[offset + i * TILE + lane] = runs[from + lane * stride + i];
            }
        }
    }

    @Override
    public void fromTile(float[] tile, int offset, int count, float[] runs) {
        int whole = wholeSquares(count);
        for (int i = 0; i < whole; i += LANES) {
            square(tile, offset + i * TILE, TILE, runs, i, count);
            square(tile, offset + i * TILE + LANES, TILE, runs, LANES * count + i, count);
        }
        for (int i = whole; i < count; i++) {
            for (int lane = 0; lane < TILE; lane++) {
                runs[lane * count + i] = tile[offset + i * TILE + lane];
            }
        }
    }

    private static int wholeSquares(int count) {
        return LANES >= 4 && LANES <= 16 ? count - count % LANES : 0;
    }

    private static void square(float[] in, int from, int inStride, float[] out, int to, int outStride) {
        for (int row = 0; row < LANES; row += 4) {
            lowBits(in, from + row * inStride, inStride, out, to + row * outStride, outStride);
        }
        for (int row = 0; row < 4; row++) {
            if (LANES == 16) {
                highBits(out, to + row * outStride, 4 * outStride);
            } else if (LANES == 8) {
                thirdBit(out, to + row * outStride, 4 * outStride);
            }
        }
    }

    private static void lowBits(float[] in, int from, int inStride, float[] out, int to, int outStride) {
        FloatVector a = FloatVector.fromArray(FLOATS, in, from);
        FloatVector b = FloatVector.fromArray(FLOATS, in, from + inStride);
        FloatVector c = FloatVector.fromArray(FLOATS, in, from + 2 * inStride);
        FloatVector d = FloatVector.fromArray(FLOATS, in, from + 3 * inStride);
        FloatVector p = a.blend(b.rearrange(SWAP_1), BIT_1);
        FloatVector q = a.rearrange(SWAP_1).blend(b, BIT_1);
        FloatVector r = c.blend(d.rearrange(SWAP_1), BIT_1);
        FloatVector s = c.rearrange(SWAP_1).blend(d, BIT_1);
        p.blend(r.rearrange(SWAP_2), BIT_2).intoArray(out, to);
        q.blend(s.rearrange(SWAP_2), BIT_2).intoArray(out, to + outStride);
        p.rearrange(SWAP_2).blend(r, BIT_2).intoArray(out, to + 2 * outStride);
        q.rearrange(SWAP_2).blend(s, BIT_2).intoArray(out, to + 3 * outStride);
    }

    private static void thirdBit(float[] rows, int at, int stride) {
        FloatVector a = FloatVector.fromArray(FLOATS, rows, at);
        FloatVector b = FloatVector.fromArray(FLOATS, rows, at + stride);
        a.blend(b.rearrange(SWAP_4), BIT_4).intoArray(rows, at);
        a.rearrange(SWAP_4).blend(b, BIT_4).intoArray(rows, at + stride);
    }

    /** As {@link #lowBits}, but with its own constants: the JIT makes good code only of shuffles that it can see. */
    private static void highBits(float[] rows, int at, int stride) {
        FloatVector a = FloatVector.fromArray(FLOATS, rows, at);
        FloatVector b = FloatVector.fromArray(FLOATS, rows, at + stride);
        FloatVector c = FloatVector.fromArray(FLOATS, rows, at + 2 * stride);
        FloatVector d = FloatVector.fromArray(FLOATS, rows, at + 3 * stride);
        FloatVector p = a.blend(b.rearrange(SWAP_4), BIT_4);
        FloatVector q = a.rearrange(SWAP_4).blend(b, BIT_4);
        FloatVector r = c.blend(d.rearrange(SWAP_4), BIT_4);
        FloatVector s = c.rearrange(SWAP_4).blend(d, BIT_4);
        p.blend(r.rearrange(SWAP_8), BIT_8).intoArray(rows, at);
        q.blend(s.rearrange(SWAP_8), BIT_8).intoArray(rows, at + stride);
        p.rearrange(SWAP_8).blend(r, BIT_8).intoArray(rows, at + 2 * stride);
        q.rearrange(SWAP_8).blend(s, BIT_8).intoArray(rows, at + 3 * stride);
    }
}
