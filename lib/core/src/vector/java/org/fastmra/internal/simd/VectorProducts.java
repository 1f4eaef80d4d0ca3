package org.fastmra.internal.simd;

import static org.fastmra.internal.simd.VectorKernels.FLOATS;
import static org.fastmra.internal.simd.VectorKernels.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * A block's product, written out for each height. The sums must be local variables of one method to stay in registers:
 * in an array, or across a call, the JIT boxes them. Sum {@code a3} is the first vector of output row 3, {@code b3} its
 * second. The loops count weights, not inputs, since the JIT keeps its range checks on an index such as 6p.
 */
final class VectorProducts {
    /**
     * The JIT must know a sum's class to store it unboxed. It would guess, but it adds up the wrong guesses of every method
     * that it has inlined, and gives up at a hundred. A cast to a constant class needs no guess.
     */
    private static final Class<? extends FloatVector> EXACT =
            FLOATS.vectorType().asSubclass(FloatVector.class);

    private VectorProducts() {}

    static void multiply(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        switch (block.outOffsets().length) {
            case 1 -> one(block, in, inOffset, out, outOffset, add);
            case 2 -> two(block, in, inOffset, out, outOffset, add);
            case 3 -> three(block, in, inOffset, out, outOffset, add);
            case 4 -> four(block, in, inOffset, out, outOffset, add);
            case 5 -> five(block, in, inOffset, out, outOffset, add);
            case 6 -> six(block, in, inOffset, out, outOffset, add);
            case 10 -> ten(block, in, inOffset, out, outOffset, add);
            default ->
                throw new IllegalArgumentException(
                        "A block has 1 to " + Block.MAX_HEIGHT + " rows, or " + Block.TALL + ".");
        }
    }

    private static void one(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0;
            for (int p = 0; p < inputs.length; p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[p]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
        }
    }

    private static void two(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0, a1 = a0, b1 = a0;
            for (int k = 0, p = 0; k < weights.length - 1; k += 2, p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[k]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
                w = FloatVector.broadcast(FLOATS, weights[k + 1]);
                a1 = w.fma(x, a1);
                b1 = w.fma(y, b1);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).add(a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).add(b1);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
            EXACT.cast(a1).intoArray(out, to + outputs[1]);
            EXACT.cast(b1).intoArray(out, to + outputs[1] + LANES);
        }
    }

    private static void three(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0, a1 = a0, b1 = a0, a2 = a0, b2 = a0;
            for (int k = 0, p = 0; k < weights.length - 2; k += 3, p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[k]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
                w = FloatVector.broadcast(FLOATS, weights[k + 1]);
                a1 = w.fma(x, a1);
                b1 = w.fma(y, b1);
                w = FloatVector.broadcast(FLOATS, weights[k + 2]);
                a2 = w.fma(x, a2);
                b2 = w.fma(y, b2);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).add(a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).add(b1);
                a2 = FloatVector.fromArray(FLOATS, out, to + outputs[2]).add(a2);
                b2 = FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES).add(b2);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
            EXACT.cast(a1).intoArray(out, to + outputs[1]);
            EXACT.cast(b1).intoArray(out, to + outputs[1] + LANES);
            EXACT.cast(a2).intoArray(out, to + outputs[2]);
            EXACT.cast(b2).intoArray(out, to + outputs[2] + LANES);
        }
    }

    private static void four(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0, a1 = a0, b1 = a0, a2 = a0, b2 = a0, a3 = a0, b3 = a0;
            for (int k = 0, p = 0; k < weights.length - 3; k += 4, p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[k]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
                w = FloatVector.broadcast(FLOATS, weights[k + 1]);
                a1 = w.fma(x, a1);
                b1 = w.fma(y, b1);
                w = FloatVector.broadcast(FLOATS, weights[k + 2]);
                a2 = w.fma(x, a2);
                b2 = w.fma(y, b2);
                w = FloatVector.broadcast(FLOATS, weights[k + 3]);
                a3 = w.fma(x, a3);
                b3 = w.fma(y, b3);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).add(a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).add(b1);
                a2 = FloatVector.fromArray(FLOATS, out, to + outputs[2]).add(a2);
                b2 = FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES).add(b2);
                a3 = FloatVector.fromArray(FLOATS, out, to + outputs[3]).add(a3);
                b3 = FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES).add(b3);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
            EXACT.cast(a1).intoArray(out, to + outputs[1]);
            EXACT.cast(b1).intoArray(out, to + outputs[1] + LANES);
            EXACT.cast(a2).intoArray(out, to + outputs[2]);
            EXACT.cast(b2).intoArray(out, to + outputs[2] + LANES);
            EXACT.cast(a3).intoArray(out, to + outputs[3]);
            EXACT.cast(b3).intoArray(out, to + outputs[3] + LANES);
        }
    }

    private static void five(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0, a1 = a0, b1 = a0, a2 = a0, b2 = a0, a3 = a0, b3 = a0, a4 = a0, b4 = a0;
            for (int k = 0, p = 0; k < weights.length - 4; k += 5, p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[k]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
                w = FloatVector.broadcast(FLOATS, weights[k + 1]);
                a1 = w.fma(x, a1);
                b1 = w.fma(y, b1);
                w = FloatVector.broadcast(FLOATS, weights[k + 2]);
                a2 = w.fma(x, a2);
                b2 = w.fma(y, b2);
                w = FloatVector.broadcast(FLOATS, weights[k + 3]);
                a3 = w.fma(x, a3);
                b3 = w.fma(y, b3);
                w = FloatVector.broadcast(FLOATS, weights[k + 4]);
                a4 = w.fma(x, a4);
                b4 = w.fma(y, b4);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).add(a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).add(b1);
                a2 = FloatVector.fromArray(FLOATS, out, to + outputs[2]).add(a2);
                b2 = FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES).add(b2);
                a3 = FloatVector.fromArray(FLOATS, out, to + outputs[3]).add(a3);
                b3 = FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES).add(b3);
                a4 = FloatVector.fromArray(FLOATS, out, to + outputs[4]).add(a4);
                b4 = FloatVector.fromArray(FLOATS, out, to + outputs[4] + LANES).add(b4);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
            EXACT.cast(a1).intoArray(out, to + outputs[1]);
            EXACT.cast(b1).intoArray(out, to + outputs[1] + LANES);
            EXACT.cast(a2).intoArray(out, to + outputs[2]);
            EXACT.cast(b2).intoArray(out, to + outputs[2] + LANES);
            EXACT.cast(a3).intoArray(out, to + outputs[3]);
            EXACT.cast(b3).intoArray(out, to + outputs[3] + LANES);
            EXACT.cast(a4).intoArray(out, to + outputs[4]);
            EXACT.cast(b4).intoArray(out, to + outputs[4] + LANES);
        }
    }

    private static void six(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0,
                    a1 = a0,
                    b1 = a0,
                    a2 = a0,
                    b2 = a0,
                    a3 = a0,
                    b3 = a0,
                    a4 = a0,
                    b4 = a0,
                    a5 = a0,
                    b5 = a0;
            for (int k = 0, p = 0; k < weights.length - 5; k += 6, p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[k]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
                w = FloatVector.broadcast(FLOATS, weights[k + 1]);
                a1 = w.fma(x, a1);
                b1 = w.fma(y, b1);
                w = FloatVector.broadcast(FLOATS, weights[k + 2]);
                a2 = w.fma(x, a2);
                b2 = w.fma(y, b2);
                w = FloatVector.broadcast(FLOATS, weights[k + 3]);
                a3 = w.fma(x, a3);
                b3 = w.fma(y, b3);
                w = FloatVector.broadcast(FLOATS, weights[k + 4]);
                a4 = w.fma(x, a4);
                b4 = w.fma(y, b4);
                w = FloatVector.broadcast(FLOATS, weights[k + 5]);
                a5 = w.fma(x, a5);
                b5 = w.fma(y, b5);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).add(a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).add(b1);
                a2 = FloatVector.fromArray(FLOATS, out, to + outputs[2]).add(a2);
                b2 = FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES).add(b2);
                a3 = FloatVector.fromArray(FLOATS, out, to + outputs[3]).add(a3);
                b3 = FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES).add(b3);
                a4 = FloatVector.fromArray(FLOATS, out, to + outputs[4]).add(a4);
                b4 = FloatVector.fromArray(FLOATS, out, to + outputs[4] + LANES).add(b4);
                a5 = FloatVector.fromArray(FLOATS, out, to + outputs[5]).add(a5);
                b5 = FloatVector.fromArray(FLOATS, out, to + outputs[5] + LANES).add(b5);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
            EXACT.cast(a1).intoArray(out, to + outputs[1]);
            EXACT.cast(b1).intoArray(out, to + outputs[1] + LANES);
            EXACT.cast(a2).intoArray(out, to + outputs[2]);
            EXACT.cast(b2).intoArray(out, to + outputs[2] + LANES);
            EXACT.cast(a3).intoArray(out, to + outputs[3]);
            EXACT.cast(b3).intoArray(out, to + outputs[3] + LANES);
            EXACT.cast(a4).intoArray(out, to + outputs[4]);
            EXACT.cast(b4).intoArray(out, to + outputs[4] + LANES);
            EXACT.cast(a5).intoArray(out, to + outputs[5]);
            EXACT.cast(b5).intoArray(out, to + outputs[5] + LANES);
        }
    }

    private static void ten(Block block, float[] in, int inOffset, float[] out, int outOffset, boolean add) {
        float[] weights = block.weights();
        int[] inputs = block.inOffsets();
        int[] outputs = block.outOffsets();
        for (int repeat = 0; repeat < block.repeats(); repeat++) {
            int from = inOffset + repeat * block.inStep();
            FloatVector a0 = FloatVector.zero(FLOATS);
            FloatVector b0 = a0, a1 = a0, b1 = a0, a2 = a0, b2 = a0, a3 = a0, b3 = a0, a4 = a0, b4 = a0;
            FloatVector a5 = a0, b5 = a0, a6 = a0, b6 = a0, a7 = a0, b7 = a0, a8 = a0, b8 = a0, a9 = a0, b9 = a0;
            for (int k = 0, p = 0; k < weights.length - 9; k += 10, p++) {
                FloatVector x = FloatVector.fromArray(FLOATS, in, from + inputs[p]);
                FloatVector y = FloatVector.fromArray(FLOATS, in, from + inputs[p] + LANES);
                FloatVector w = FloatVector.broadcast(FLOATS, weights[k]);
                a0 = w.fma(x, a0);
                b0 = w.fma(y, b0);
                w = FloatVector.broadcast(FLOATS, weights[k + 1]);
                a1 = w.fma(x, a1);
                b1 = w.fma(y, b1);
                w = FloatVector.broadcast(FLOATS, weights[k + 2]);
                a2 = w.fma(x, a2);
                b2 = w.fma(y, b2);
                w = FloatVector.broadcast(FLOATS, weights[k + 3]);
                a3 = w.fma(x, a3);
                b3 = w.fma(y, b3);
                w = FloatVector.broadcast(FLOATS, weights[k + 4]);
                a4 = w.fma(x, a4);
                b4 = w.fma(y, b4);
                w = FloatVector.broadcast(FLOATS, weights[k + 5]);
                a5 = w.fma(x, a5);
                b5 = w.fma(y, b5);
                w = FloatVector.broadcast(FLOATS, weights[k + 6]);
                a6 = w.fma(x, a6);
                b6 = w.fma(y, b6);
                w = FloatVector.broadcast(FLOATS, weights[k + 7]);
                a7 = w.fma(x, a7);
                b7 = w.fma(y, b7);
                w = FloatVector.broadcast(FLOATS, weights[k + 8]);
                a8 = w.fma(x, a8);
                b8 = w.fma(y, b8);
                w = FloatVector.broadcast(FLOATS, weights[k + 9]);
                a9 = w.fma(x, a9);
                b9 = w.fma(y, b9);
            }
            int to = outOffset + repeat * block.outStep();
            if (add) {
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).add(a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).add(b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).add(a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).add(b1);
                a2 = FloatVector.fromArray(FLOATS, out, to + outputs[2]).add(a2);
                b2 = FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES).add(b2);
                a3 = FloatVector.fromArray(FLOATS, out, to + outputs[3]).add(a3);
                b3 = FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES).add(b3);
                a4 = FloatVector.fromArray(FLOATS, out, to + outputs[4]).add(a4);
                b4 = FloatVector.fromArray(FLOATS, out, to + outputs[4] + LANES).add(b4);
                a5 = FloatVector.fromArray(FLOATS, out, to + outputs[5]).add(a5);
                b5 = FloatVector.fromArray(FLOATS, out, to + outputs[5] + LANES).add(b5);
                a6 = FloatVector.fromArray(FLOATS, out, to + outputs[6]).add(a6);
                b6 = FloatVector.fromArray(FLOATS, out, to + outputs[6] + LANES).add(b6);
                a7 = FloatVector.fromArray(FLOATS, out, to + outputs[7]).add(a7);
                b7 = FloatVector.fromArray(FLOATS, out, to + outputs[7] + LANES).add(b7);
                a8 = FloatVector.fromArray(FLOATS, out, to + outputs[8]).add(a8);
                b8 = FloatVector.fromArray(FLOATS, out, to + outputs[8] + LANES).add(b8);
                a9 = FloatVector.fromArray(FLOATS, out, to + outputs[9]).add(a9);
                b9 = FloatVector.fromArray(FLOATS, out, to + outputs[9] + LANES).add(b9);
            }
            EXACT.cast(a0).intoArray(out, to + outputs[0]);
            EXACT.cast(b0).intoArray(out, to + outputs[0] + LANES);
            EXACT.cast(a1).intoArray(out, to + outputs[1]);
            EXACT.cast(b1).intoArray(out, to + outputs[1] + LANES);
            EXACT.cast(a2).intoArray(out, to + outputs[2]);
            EXACT.cast(b2).intoArray(out, to + outputs[2] + LANES);
            EXACT.cast(a3).intoArray(out, to + outputs[3]);
            EXACT.cast(b3).intoArray(out, to + outputs[3] + LANES);
            EXACT.cast(a4).intoArray(out, to + outputs[4]);
            EXACT.cast(b4).intoArray(out, to + outputs[4] + LANES);
            EXACT.cast(a5).intoArray(out, to + outputs[5]);
            EXACT.cast(b5).intoArray(out, to + outputs[5] + LANES);
            EXACT.cast(a6).intoArray(out, to + outputs[6]);
            EXACT.cast(b6).intoArray(out, to + outputs[6] + LANES);
            EXACT.cast(a7).intoArray(out, to + outputs[7]);
            EXACT.cast(b7).intoArray(out, to + outputs[7] + LANES);
            EXACT.cast(a8).intoArray(out, to + outputs[8]);
            EXACT.cast(b8).intoArray(out, to + outputs[8] + LANES);
            EXACT.cast(a9).intoArray(out, to + outputs[9]);
            EXACT.cast(b9).intoArray(out, to + outputs[9] + LANES);
        }
    }
}
