package org.fastmra.imaging.internal;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.List;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Transposer;

/**
 * One matrix applied along every axis of a square or a cube. At the sizes of particles such products beat an FFT, and
 * they vectorise for any box. For one thread.
 */
final class Separable {
    private final int inputs;
    private final int outputs;
    private final int dimensions;
    private final LinearMap matrix;
    private final float[] lines;
    private final float[] products;
    private final float[] runs;
    private final float[][] buffers;

    Separable(int inputs, int outputs, int dimensions, LinearMap.Weights weights) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.dimensions = dimensions;
        matrix = new LinearMap(
                List.of(LinearMap.Part.of(LinearMap.rows(0, outputs, 1), LinearMap.rows(0, inputs, 1), weights)));
        lines = new float[inputs * TILE];
        products = new float[outputs * TILE];
        runs = new float[outputs * TILE];
        buffers = new float[2][(int) Math.pow(Math.max(inputs, outputs), dimensions - 1) * outputs];
    }

    /** Returns the result, with x fastest, in an array that the next call reuses. */
    float[] apply(float[] values, int offset) {
        int plane = (int) Math.pow(inputs, dimensions - 1);
        for (int axis = 0; axis < dimensions; axis++) {
            alongSlowest(axis == 0 ? values : buffers[1 - axis % 2], axis == 0 ? offset : 0, plane, buffers[axis % 2]);
            plane = plane / inputs * outputs;
        }
        return buffers[(dimensions - 1) % 2];
    }

    /** Takes [input][plane] to [plane][output], so that the next axis becomes the slowest. */
    private void alongSlowest(float[] in, int offset, int plane, float[] out) {
        for (int first = 0; first < plane; first += TILE) {
            int lanes = Math.min(TILE, plane - first);
            for (int input = 0; input < inputs; input++) {
                System.arraycopy(in, offset + input * plane + first, lines, input * TILE, lanes);
            }
            matrix.apply(lines, 0, products, 0);
            Transposer.CHOSEN.fromTile(products, 0, outputs, runs);
            System.arraycopy(runs, 0, out, first * outputs, lanes * outputs);
        }
    }
}
