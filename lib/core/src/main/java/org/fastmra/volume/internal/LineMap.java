package org.fastmra.volume.internal;

import java.util.function.BiConsumer;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;

/**
 * A linear map from a line of voxels to a line of {@code length} values. Transforms go one axis at a time, so that no
 * complex copy of a whole volume is ever held.
 */
public record LineMap(int length, BiConsumer<double[], double[]> action) {
    /** Applies one map along each of x, y and z, and returns the new values, x fastest. */
    public static float[] apply(Volume volume, LineMap... maps) {
        int[] shape = {volume.sizeX(), volume.sizeY(), volume.sizeZ()};
        float[] source = Voxels.view(volume);
        long afterX = (long) maps[0].length * shape[1] * shape[2];
        long afterY = (long) maps[0].length * maps[1].length * shape[2];
        long afterZ = (long) maps[0].length * maps[1].length * maps[2].length;
        long peak = afterX == afterY && afterY == afterZ ? afterX : afterY + Math.max(afterX, afterZ);
        Checks.fitsHeap("Transforming " + volume.name(), Float.BYTES * (source.length + peak));

        float[] values = source;
        int stride = 1;
        for (int axis = 0; axis < 3; axis++) {
            LineMap map = maps[axis];
            boolean inPlace = axis > 0 && map.length == shape[axis];
            float[] result = inPlace ? values : new float[values.length / shape[axis] * map.length];
            map.alongAxis(values, stride, shape[axis], result);
            values = result;
            stride *= map.length;
        }
        return values;
    }

    private void alongAxis(float[] values, int stride, int oldLength, float[] result) {
        double[] in = new double[oldLength];
        double[] out = new double[length];
        for (int line = 0; line < values.length / oldLength; line++) {
            Checks.notInterrupted();
            int block = line / stride * stride;
            int from = block * oldLength + line % stride;
            for (int i = 0; i < oldLength; i++) {
                in[i] = values[from + i * stride];
            }
            action.accept(in, out);
            int to = block * length + line % stride;
            for (int i = 0; i < length; i++) {
                result[to + i * stride] = (float) out[i];
            }
        }
    }
}
