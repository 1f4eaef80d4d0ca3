package org.fastmra.io.internal;

import java.nio.ByteBuffer;
import java.util.Locale;

/** How a file stores one real number. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** Returns the number at {@code index}, counted in numbers, in the buffer's byte order. */
    public double get(ByteBuffer buffer, int index) {
        int at = index * bytes;
        return switch (this) {
            case INT8 -> buffer.get(at);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
            case INT16 -> buffer.getShort(at);
            case UINT16 -> Short.toUnsignedInt(buffer.getShort(at));
            case INT32 -> buffer.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case INT64 -> (double) buffer.getLong(at);
            case FLOAT16 -> half(buffer.getShort(at));
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
        };
    }

    /** Copies {@code count} numbers from {@code index} on, as floats. */
    public void get(ByteBuffer buffer, int index, float[] values, int offset, int count) {
        switch (this) {
            case FLOAT32 -> buffer.asFloatBuffer().get(index, values, offset, count);
            case FLOAT64 -> {
                for (int i = 0; i < count; i++) {
                    values[offset + i] = (float) buffer.getDouble((index + i) * Double.BYTES);
                }
            }
            case FLOAT16 -> {
                for (int i = 0; i < count; i++) {
                    values[offset + i] = Halves.WIDE[buffer.getChar((index + i) * Short.BYTES)];
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    values[offset + i] = (float) get(buffer, index + i);
                }
            }
        }
    }

    /** Every half by its bits: a look-up is several times as fast as widening. It is built on first use. */
    private static final class Halves {
        static final float[] WIDE = new float[1 << Short.SIZE];

        static {
            for (int bits = 0; bits < WIDE.length; bits++) {
                WIDE[bits] = half((short) bits);
            }
        }
    }

    /** Widens an IEEE half, which Java has no method for before version 20. */
    private static float half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        float magnitude = exponent == 0
                ? fraction * 0x1p-24f
                : Float.intBitsToFloat(((exponent == 0x1f ? 0xff : exponent + 127 - 15) << 23) | (fraction << 13));
        return bits < 0 ? -magnitude : magnitude;
    }

    /** Returns NumPy's name for the type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
