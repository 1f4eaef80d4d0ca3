package org.fastmra.internal.simd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A fixed linear map from rows to rows, the same in every lane, made of dense parts. Immutable. */
public final class LinearMap {
    /** Input rows that stay in the second-level cache while every output row uses them. */
    private static final int MAX_DEPTH = 640;

    private final Block[] blocks;

    /** Where the output rows that have no input begin. An empty product would have the JIT compile its kernel anew. */
    private final int[] unreached;

    /** The weight from a part's input to its output, both counted within the part. */
    @FunctionalInterface
    public interface Weights {
        double at(int output, int input);
    }

    /** A dense matrix between two lists of rows, applied {@code repeats} times at steps that count rows. */
    public record Part(int[] outRows, int[] inRows, Weights weights, int repeats, int outStep, int inStep) {
        public static Part of(int[] outRows, int[] inRows, Weights weights) {
            return new Part(outRows, inRows, weights, 1, 0, 0);
        }

        public Part repeated(int times, int outRowStep, int inRowStep) {
            return new Part(outRows, inRows, weights, times, outRowStep, inRowStep);
        }

        public Part transposed() {
            return new Part(inRows, outRows, (output, input) -> weights.at(input, output), repeats, inStep, outStep);
        }
    }

    /** Makes the map of parts that share no output row. */
    public LinearMap(List<Part> parts) {
        List<Block> packed = new ArrayList<>();

        IntStream.Builder empty = IntStream.builder();
        for (Part part : parts) {
            int depth = part.inRows().length;

            int layers = (depth + MAX_DEPTH - 1) / MAX_DEPTH;
            for (int repeat = 0; depth == 0 && repeat < part.repeats(); repeat++) {
                for (int row : part.outRows()) {
                    empty.add((row + repeat * part.outStep()) * Simd.TILE);
                }
            }

            for (int layer = 0; layer < layers; layer++) {
                int left = cut(depth, layer, layers);
                int[] inputs = offsets(part.inRows(), left, cut(depth, layer + 1, layers));
                int top = 0;
                for (int height : Block.heights(part.outRows().length)) {
                    packed.add(pack(part, top, top + height, left, inputs));
                    top += height;
                }
            }
        }
        unreached = empty.build().toArray();
        blocks = packed.toArray(Block[]::new);
    }

    /** Returns the rows first, first + step, and so on. */
    public static int[] rows(int first, int count, int step) {
        return IntStream.range(0, count).map(i -> first + i * step).toArray();
    }

    /** Overwrites the output rows. Offsets count floats, and the input and output must not overlap. */
    public void apply(float[] in, int inOffset, float[] out, int outOffset) {
        Simd.KERNELS.multiply(blocks, in, inOffset, out, outOffset, false);
        for (int offset : unreached) {
            Arrays.fill(out, outOffset + offset, outOffset + offset + Simd.TILE, 0);
        }
    }

    public void apply(Rows in, Rows out) {
        apply(in.array(), in.origin(), out.array(), out.origin());
    }

    public void add(Rows in, Rows out) {
        add(in.array(), in.origin(), out.array(), out.origin());
    }

    /** Adds to the output rows. */
    public void add(float[] in, int inOffset, float[] out, int outOffset) {
        Simd.KERNELS.multiply(blocks, in, inOffset, out, outOffset, true);
    }

    Block[] blocks() {
        return blocks;
    }

    private static int cut(int length, int piece, int pieces) {
        return (int) ((long) length * piece / pieces);
    }

    private static Block pack(Part part, int top, int bottom, int left, int[] inputs) {
        int height = bottom - top;
        float[] weights = new float[height * inputs.length];
        for (int i = 0; i < height; i++) {
            for (int p = 0; p < inputs.length; p++) {
                weights[p * height + i] = (float) part.weights().at(top + i, left + p);
            }
        }
        return new Block(
                weights,
                inputs,
                offsets(part.outRows(), top, bottom),
                part.repeats(),
                part.inStep() * Simd.TILE,
                part.outStep() * Simd.TILE,
                left > 0);
    }

    private static int[] offsets(int[] rows, int from, int to) {
        int[] offsets = Arrays.copyOfRange(rows, from, to);
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] *= Simd.TILE;
        }
        return offsets;
    }
}
