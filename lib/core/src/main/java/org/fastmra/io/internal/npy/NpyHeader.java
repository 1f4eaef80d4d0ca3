package org.fastmra.io.internal.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.NumberType;
import org.fastmra.io.internal.Payload;

/**
 * The header of an NPY file, checked against the file's length. A complex value counts as two numbers of the payload.
 * The header is matched as text and never evaluated.
 */
public record NpyHeader(Payload payload, long[] shape, boolean complex, boolean fortran) {
    private static final int MAX_TEXT = 1 << 20;
    private static final int MAX_RANK = 64;
    private static final Pattern DESCR = entry("descr", "(\\[|['\"][^'\"]{0,40}['\"])");
    private static final Pattern FORTRAN = entry("fortran_order", "(True|False)\\b");
    private static final Pattern SHAPE = entry("shape", "\\(([^()]{0,2000})\\)");
    private static final Pattern LENGTH = Pattern.compile("\\d{1,18}L?");
    private static final Map<String, NumberType> TYPES = Map.ofEntries(
            Map.entry("f2", NumberType.FLOAT16),
            Map.entry("f4", NumberType.FLOAT32),
            Map.entry("f8", NumberType.FLOAT64),
            Map.entry("c8", NumberType.FLOAT32),
            Map.entry("c16", NumberType.FLOAT64),
            Map.entry("b1", NumberType.UINT8),
            Map.entry("i1", NumberType.INT8),
            Map.entry("u1", NumberType.UINT8),
            Map.entry("i2", NumberType.INT16),
            Map.entry("u2", NumberType.UINT16),
            Map.entry("i4", NumberType.INT32),
            Map.entry("u4", NumberType.UINT32),
            Map.entry("i8", NumberType.INT64));

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value);
    }

    /** A header's dictionary, which ends at byte {@code end}. */
    record Text(InputFile file, String dictionary, long end) {
        static Text read(InputFile file) {
            if (!file.isNpy()) {
                String text = file.headText();
                if (InputFile.NPY_MAGIC.startsWith(text)) {
                    throw file.fault(new EOFException());
                }
                if (text.length() > 2 && text.charAt(0) == 0x80 && text.charAt(1) >= 2 && text.charAt(1) <= 5) {
                    throw pickled(file);
                }
                throw file.refuse("is not an NPY file", "save the array with numpy.save");
            }
            try (InputStream in = file.open(InputFile.NPY_MAGIC.length())) {
                int version = Byte.toUnsignedInt(take(in, 2)[0]);
                if (version < 1 || version > 3) {
                    throw file.refuse(
                            "has NPY version " + version + ", and only 1 to 3 are read",
                            "save it again with numpy.save");
                }
                int lengthBytes = version == 1 ? 2 : 4;
                long length = ByteBuffer.wrap(Arrays.copyOf(take(in, lengthBytes), Long.BYTES))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getLong();
                if (length > MAX_TEXT) {
                    throw damaged(file, "it is " + length + " bytes long, beyond the limit of 1 MB for a line of text");
                }
                String text = new String(take(in, (int) length), StandardCharsets.ISO_8859_1);
                // A wrong header length would shift every value; a right one ends with the dictionary and its newline.
                if (!text.strip().startsWith("{") || !text.strip().endsWith("}") || !text.endsWith("\n")) {
                    throw damaged(file, "it is not one line with a dictionary");
                }
                return new Text(file, text, InputFile.NPY_MAGIC.length() + 2 + lengthBytes + length);
            } catch (IOException e) {
                throw file.fault(e);
            }
        }

        long[] shape() {
            return NpyHeader.shape(file, value(file, dictionary, SHAPE, "shape"));
        }

        /** Returns all that follows the opening of a structured array's list of fields. */
        Optional<String> fieldList() {
            Matcher descr = DESCR.matcher(dictionary);
            return descr.find() && descr.group(1).equals("[")
                    ? Optional.of(dictionary.substring(descr.end()))
                    : Optional.empty();
        }
    }

    public static NpyHeader read(InputFile file) {
        Text text = Text.read(file);
        return parse(file, text.dictionary(), text.end());
    }

    /** Returns the type of a code such as "f4", if it is that of a real number. */
    static Optional<NumberType> realType(String code) {
        return Optional.ofNullable(TYPES.get(code)).filter(type -> !code.startsWith("c"));
    }

    private static byte[] take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private static NpyHeader parse(InputFile file, String text, long offset) {
        String descr = value(file, text, DESCR, "descr");
        if (descr.equals("[")) {
            throw file.refuse("holds a structured array", "save one plain array of floats with numpy.save");
        }
        String code = descr.substring(1, descr.length() - 1).replaceFirst("^[<>=|]", "");
        if (code.startsWith("O")) {
            throw pickled(file);
        }
        NumberType type = Optional.ofNullable(TYPES.get(code))
                .orElseThrow(() -> file.refuse(
                        "holds values of type " + descr.replaceAll("[^ -~]", "?") + ", which are not read",
                        "save it as float32, float64 or complex"));
        boolean complex = code.startsWith("c");
        boolean fortran = value(file, text, FORTRAN, "fortran_order").equals("True");
        long[] shape = shape(file, value(file, text, SHAPE, "shape"));
        double count = Arrays.stream(shape).asDoubleStream().reduce(complex ? 2 : 1, (a, b) -> a * b);
        if (!(count > 0)) {
            throw file.refuse("is empty: its array has shape " + format(shape), "save an array that has values");
        }
        file.require("an array of shape " + format(shape), (double) offset + count * type.bytes());
        ByteOrder order = descr.charAt(1) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new NpyHeader(new Payload(file, offset, type, order, (long) count), shape, complex, fortran);
    }

    private static String value(InputFile file, String text, Pattern entry, String key) {
        Matcher matcher = entry.matcher(text);
        if (!matcher.find()) {
            throw damaged(file, "it has no valid '" + key + "'");
        }
        return matcher.group(1);
    }

    private static long[] shape(InputFile file, String tuple) {
        String trimmed = tuple.strip().replaceFirst(",$", "");
        String[] lengths = trimmed.isEmpty() ? new String[0] : trimmed.split("\\s*,\\s*", -1);
        if (lengths.length > MAX_RANK || !Arrays.stream(lengths).allMatch(LENGTH.asMatchPredicate())) {
            throw damaged(file, "it has no valid 'shape'");
        }
        return Arrays.stream(lengths)
                .mapToLong(length -> Long.parseLong(length.replace("L", "")))
                .toArray();
    }

    static FastmraException pickled(InputFile file) {
        return file.refuse(
                "holds pickled Python objects, which are never loaded", "save a plain array of floats with numpy.save");
    }

    private static FastmraException damaged(InputFile file, String detail) {
        return file.refuse("has a damaged NPY header: " + detail, "save it again with numpy.save");
    }

    /** Returns a version 1 header for a C-order array, padded so that the data are aligned as NumPy's are. */
    public static byte[] encode(String descr, long... shape) {
        String dictionary = "{'descr': '" + descr + "', 'fortran_order': False, 'shape': " + format(shape) + ", }";
        int preamble = InputFile.NPY_MAGIC.length() + 4;
        String text = dictionary + " ".repeat(Math.floorMod(-(preamble + dictionary.length() + 1), 64)) + "\n";
        return ByteBuffer.allocate(preamble + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((InputFile.NPY_MAGIC + "\u0001\u0000").getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }

    /** Writes a shape as Python does. */
    public static String format(long... shape) {
        String lengths = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", "));
        return "(" + lengths + (shape.length == 1 ? ",)" : ")");
    }

    public int rank() {
        return shape.length;
    }

    /** Returns NumPy's name for the type of the values. */
    public String typeName() {
        return complex
                ? "complex" + 16 * payload.type().bytes()
                : payload.type().toString();
    }

    /** Returns the distance, in numbers of the payload, between neighbours along an axis. */
    long stride(int axis) {
        long stride = complex ? 2 : 1;
        for (int other = 0; other < shape.length; other++) {
            if (fortran ? other < axis : other > axis) {
                stride *= shape[other];
            }
        }
        return stride;
    }

    /** Returns the position along an axis of the payload's number {@code index}. */
    long position(long index, int axis) {
        return index / stride(axis) % shape[axis];
    }

    /** Refuses the array as a whole: it is not what {@code needed} says. */
    public FastmraException wrongShape(String needed, String remedy) {
        return payload.file()
                .refuse(
                        "holds a " + (complex ? "complex" : "real") + " array of shape " + format(shape) + ", but "
                                + needed,
                        remedy);
    }
}
