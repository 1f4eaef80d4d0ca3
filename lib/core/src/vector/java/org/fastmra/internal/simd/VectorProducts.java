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
                a0 = a0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0]));
                b0 = b0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES));
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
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
                a0 = a0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0]));
                b0 = b0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES));
                a1 = a1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1]));
                b1 = b1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES));
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
            a1.intoArray(out, to + outputs[1]);
            b1.intoArray(out, to + outputs[1] + LANES);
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
                a0 = a0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0]));
                b0 = b0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES));
                a1 = a1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1]));
                b1 = b1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES));
                a2 = a2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2]));
                b2 = b2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES));
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
            a1.intoArray(out, to + outputs[1]);
            b1.intoArray(out, to + outputs[1] + LANES);
            a2.intoArray(out, to + outputs[2]);
            b2.intoArray(out, to + outputs[2] + LANES);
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
                a0 = a0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0]));
                b0 = b0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES));
                a1 = a1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1]));
                b1 = b1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES));
                a2 = a2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2]));
                b2 = b2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES));
                a3 = a3.add(FloatVector.fromArray(FLOATS, out, to + outputs[3]));
                b3 = b3.add(FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES));
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
            a1.intoArray(out, to + outputs[1]);
            b1.intoArray(out, to + outputs[1] + LANES);
            a2.intoArray(out, to + outputs[2]);
            b2.intoArray(out, to + outputs[2] + LANES);
            a3.intoArray(out, to + outputs[3]);
            b3.intoArray(out, to + outputs[3] + LANES);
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
                a0 = a0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0]));
                b0 = b0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES));
                a1 = a1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1]));
                b1 = b1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES));
                a2 = a2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2]));
                b2 = b2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES));
                a3 = a3.add(FloatVector.fromArray(FLOATS, out, to + outputs[3]));
                b3 = b3.add(FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES));
                a4 = a4.add(FloatVector.fromArray(FLOATS, out, to + outputs[4]));
                b4 = b4.add(FloatVector.fromArray(FLOATS, out, to + outputs[4] + LANES));
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
            a1.intoArray(out, to + outputs[1]);
            b1.intoArray(out, to + outputs[1] + LANES);
            a2.intoArray(out, to + outputs[2]);
            b2.intoArray(out, to + outputs[2] + LANES);
            a3.intoArray(out, to + outputs[3]);
            b3.intoArray(out, to + outputs[3] + LANES);
            a4.intoArray(out, to + outputs[4]);
            b4.intoArray(out, to + outputs[4] + LANES);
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
                a0 = a0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0]));
                b0 = b0.add(FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES));
                a1 = a1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1]));
                b1 = b1.add(FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES));
                a2 = a2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2]));
                b2 = b2.add(FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES));
                a3 = a3.add(FloatVector.fromArray(FLOATS, out, to + outputs[3]));
                b3 = b3.add(FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES));
                a4 = a4.add(FloatVector.fromArray(FLOATS, out, to + outputs[4]));
                b4 = b4.add(FloatVector.fromArray(FLOATS, out, to + outputs[4] + LANES));
                a5 = a5.add(FloatVector.fromArray(FLOATS, out, to + outputs[5]));
                b5 = b5.add(FloatVector.fromArray(FLOATS, out, to + outputs[5] + LANES));
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
            a1.intoArray(out, to + outputs[1]);
            b1.intoArray(out, to + outputs[1] + LANES);
            a2.intoArray(out, to + outputs[2]);
            b2.intoArray(out, to + outputs[2] + LANES);
            a3.intoArray(out, to + outputs[3]);
            b3.intoArray(out, to + outputs[3] + LANES);
            a4.intoArray(out, to + outputs[4]);
            b4.intoArray(out, to + outputs[4] + LANES);
            a5.intoArray(out, to + outputs[5]);
            b5.intoArray(out, to + outputs[5] + LANES);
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
                // The JIT counts the past traps of add() once for each use, and at twenty uses it boxes the vectors.
                FloatVector one = FloatVector.broadcast(FLOATS, 1f);
                a0 = FloatVector.fromArray(FLOATS, out, to + outputs[0]).fma(one, a0);
                b0 = FloatVector.fromArray(FLOATS, out, to + outputs[0] + LANES).fma(one, b0);
                a1 = FloatVector.fromArray(FLOATS, out, to + outputs[1]).fma(one, a1);
                b1 = FloatVector.fromArray(FLOATS, out, to + outputs[1] + LANES).fma(one, b1);
                a2 = FloatVector.fromArray(FLOATS, out, to + outputs[2]).fma(one, a2);
                b2 = FloatVector.fromArray(FLOATS, out, to + outputs[2] + LANES).fma(one, b2);
                a3 = FloatVector.fromArray(FLOATS, out, to + outputs[3]).fma(one, a3);
                b3 = FloatVector.fromArray(FLOATS, out, to + outputs[3] + LANES).fma(one, b3);
                a4 = FloatVector.fromArray(FLOATS, out, to + outputs[4]).fma(one, a4);
                b4 = FloatVector.fromArray(FLOATS, out, to + outputs[4] + LANES).fma(one, b4);
                a5 = FloatVector.fromArray(FLOATS, out, to + outputs[5]).fma(one, a5);
                b5 = FloatVector.fromArray(FLOATS, out, to + outputs[5] + LANES).fma(one, b5);
                a6 = FloatVector.fromArray(FLOATS, out, to + outputs[6]).fma(one, a6);
                b6 = FloatVector.fromArray(FLOATS, out, to + outputs[6] + LANES).fma(one, b6);
                a7 = FloatVector.fromArray(FLOATS, out, to + outputs[7]).fma(one, a7);
                b7 = FloatVector.fromArray(FLOATS, out, to + outputs[7] + LANES).fma(one, b7);
                a8 = FloatVector.fromArray(FLOATS, out, to + outputs[8]).fma(one, a8);
                b8 = FloatVector.fromArray(FLOATS, out, to + outputs[8] + LANES).fma(one, b8);
                a9 = FloatVector.fromArray(FLOATS, out, to + outputs[9]).fma(one, a9);
                b9 = FloatVector.fromArray(FLOATS, out, to + outputs[9] + LANES).fma(one, b9);
            }
            a0.intoArray(out, to + outputs[0]);
            b0.intoArray(out, to + outputs[0] + LANES);
            a1.intoArray(out, to + outputs[1]);
            b1.intoArray(out, to + outputs[1] + LANES);
            a2.intoArray(out, to + outputs[2]);
            b2.intoArray(out, to + outputs[2] + LANES);
            a3.intoArray(out, to + outputs[3]);
            b3.intoArray(out, to + outputs[3] + LANES);
            a4.intoArray(out, to + outputs[4]);
            b4.intoArray(out, to + outputs[4] + LANES);
            a5.intoArray(out, to + outputs[5]);
            b5.intoArray(out, to + outputs[5] + LANES);
            a6.intoArray(out, to + outputs[6]);
            b6.intoArray(out, to + outputs[6] + LANES);
            a7.intoArray(out, to + outputs[7]);
            b7.intoArray(out, to + outputs[7] + LANES);
            a8.intoArray(out, to + outputs[8]);
            b8.intoArray(out, to + outputs[8] + LANES);
            a9.intoArray(out, to + outputs[9]);
            b9.intoArray(out, to + outputs[9] + LANES);
        }
    }
}
