package org.fastmra.tomo.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.fastmra.io.internal.AtomicFiles;

/** Writes MRC files as RELION's extraction does: mode 12, with mz = nz and ispg 0 for stacks and volumes alike. */
final class HalfFloatMrc {
    private static final int HEADER = 1024;
    private static final float LARGEST = 65_504;
    private static final float SMALLEST_NORMAL = 0x1p-14f;

    private HalfFloatMrc() {}

    /** Writes sections of the given size. Values in units that half floats cannot hold are written in mode 2. */
    static void write(Path file, float[] values, int width, int height, double pixel) {
        float min = Float.POSITIVE_INFINITY;
        float max = Float.NEGATIVE_INFINITY;
        double sum = 0;
        double squares = 0;
        for (float value : values) {
            min = Math.min(min, value);
            max = Math.max(max, value);
            sum += value;
            squares += (double) value * value;
        }
        double mean = sum / values.length;
        double deviation = Math.sqrt(Math.max(0, squares / values.length - mean * mean));
        boolean fits = Math.max(-min, max) <= LARGEST && deviation >= SMALLEST_NORMAL;
        ByteBuffer bytes = ByteBuffer.allocate(HEADER + values.length * (fits ? Short.BYTES : Float.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        int depth = values.length / (width * height);
        bytes.putInt(width).putInt(height).putInt(depth).putInt(fits ? 12 : 2);
        bytes.putInt(0).putInt(0).putInt(0);
        bytes.putInt(width).putInt(height).putInt(depth);
        bytes.putFloat((float) (width * pixel))
                .putFloat((float) (height * pixel))
                .putFloat((float) (depth * pixel));
        bytes.putFloat(90).putFloat(90).putFloat(90);
        bytes.putInt(1).putInt(2).putInt(3);
        bytes.putFloat(fits ? rounded(min) : min)
                .putFloat(fits ? rounded(max) : max)
                .putFloat((float) mean);
        // Word 28 is the format's version; words 53 to 55 are its name, the byte order and the deviation.
        bytes.putInt(4 * 27, 20141).position(4 * 52);
        bytes.put("MAP ".getBytes(StandardCharsets.US_ASCII)).putInt(0x4444).putFloat((float) deviation);
        bytes.position(HEADER);
        for (float value : values) {
            if (fits) {
                bytes.putShort(half(value));
            } else {
                bytes.putFloat(value);
            }
        }
        AtomicFiles.write(file, bytes.array());
    }

    private static float rounded(float value) {
        int shift = 10 - Math.max(Math.getExponent(value), -14);
        return (float) Math.scalb(Math.rint(Math.scalb(value, shift)), -shift);
    }

    /** Returns the nearest half float, with ties to even. Java 17 has no such conversion. */
    static short half(float value) {
        int exponent = Math.max(Math.getExponent(value), -14);
        // The leading bit of a normal number adds 1 to the exponent's field, as does a carry from rounding.
        int digits = (int) Math.rint(Math.scalb(Math.abs(value), 10 - exponent));
        return (short) ((value < 0 ? 0x8000 : 0) | (((exponent + 14) << 10) + digits));
    }
}
