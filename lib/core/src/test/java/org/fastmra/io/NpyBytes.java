package org.fastmra.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** NPY files made from the specification, with nothing taken from the code under test. */
public final class NpyBytes {
    private NpyBytes() {}

    public static String dictionary(String descr, boolean fortran, long... shape) {
        String lengths = Arrays.stream(shape).mapToObj(length -> length + ",").collect(Collectors.joining(" "));
        return "{'descr': '" + descr + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': (" + lengths
                + "), }";
    }

    public static byte[] file(int version, String dictionary, byte[] data) {
        byte[] text = (dictionary + "\n").getBytes(StandardCharsets.UTF_8);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + text.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', (byte) version, 0});
        return (version == 1 ? file.putShort((short) text.length) : file.putInt(text.length))
                .put(text)
                .put(data)
                .array();
    }

    /**
     * Returns an array of f4, f8, c8 or c16.
     *
     * @param value takes an index in C order, in which the parts of a complex value count as two
     */
    public static byte[] array(String descr, boolean fortran, IntToDoubleFunction value, long... shape) {
        int parts = descr.charAt(1) == 'c' ? 2 : 1;
        int width = Integer.parseInt(descr.substring(2)) / parts;
        int count = (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        ByteBuffer data = ByteBuffer.allocate(count * parts * width)
                .order(descr.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int stored = 0; stored < count; stored++) {
            int index = fortran ? fromFortran(stored, shape) : stored;
            for (int part = 0; part < parts; part++) {
                double number = value.applyAsDouble(index * parts + part);
                if (width == 4) {
                    data.putFloat((float) number);
                } else {
                    data.putDouble(number);
                }
            }
        }
        return file(1, dictionary(descr, fortran, shape), data.array());
    }

    private static int fromFortran(int stored, long[] shape) {
        long index = 0;
        long rest = stored;
        for (long length : shape) {
            index = index * length + rest % length;
            rest /= length;
        }
        return (int) index;
    }
}
