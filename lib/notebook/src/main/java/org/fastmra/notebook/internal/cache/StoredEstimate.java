package org.fastmra.notebook.internal.cache;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.Fit;
import org.fastmra.notebook.internal.Signals;

/** The cache's file format, big-endian: a magic word, the version, the key, the estimate, and a CRC-32 of all that. */
final class StoredEstimate {
    /** Version 1 ends before the symmetry. */
    static final int VERSION = 2;

    private static final int MAGIC = 0x464d5245;
    private static final int NAMES = 4;

    private StoredEstimate() {}

    static void write(String key, Estimate<?> estimate, OutputStream destination) throws IOException {
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        out.writeInt(MAGIC);
        out.writeInt(VERSION);
        writeTexts(out, List.of(key, estimate.method(), estimate.label(), estimate.engine()));
        writeNumbers(out, Signals.flatten(estimate.signal()));
        out.writeLong(estimate.count());
        out.writeDouble(estimate.sigma());
        out.writeDouble(estimate.seconds());
        writeNumbers(out, estimate.logLikelihood().stream().toArray());
        writeNumbers(out, estimate.trace().stream().mapToDouble(value -> value).toArray());
        writeTexts(out, estimate.stopReason().stream().toList());
        writeTexts(out, estimate.warnings());
        writeTexts(out, List.of(estimate.symmetry()));
        out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        bytes.writeTo(destination);
    }

    /** Reads an estimate whose signal has the kind and shape of {@code like}. */
    static <S> Estimate<S> read(String key, byte[] bytes, S like) throws IOException {
        int end = bytes.length - Integer.BYTES;
        if (end < 0 || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
            throw new IOException("it is damaged");
        }
        var in = new DataInputStream(new ByteArrayInputStream(bytes));
        List<String> names = readNames(in);
        if (!names.get(0).equals(key)) {
            throw new IOException("it belongs to another job");
        }
        return new Fit<>(
                Signals.rebuild(readNumbers(in), like),
                names.get(1),
                names.get(2),
                names.get(3),
                in.readLong(),
                in.readDouble(),
                in.readDouble(),
                Arrays.stream(readNumbers(in)).findFirst(),
                Arrays.stream(readNumbers(in)).boxed().toList(),
                readTexts(in).stream().findFirst(),
                readTexts(in),
                ByteBuffer.wrap(bytes).getInt(Integer.BYTES) == 1 ? "C1" : String.join("", readTexts(in)));
    }

    /** What an entry is the result of. */
    record Head(String key, String method) {}

    /** Reads no more than the start of an entry, and so cannot test its checksum. */
    static Head readHead(InputStream entry) throws IOException {
        List<String> names = readNames(new DataInputStream(entry));
        return new Head(names.get(0), names.get(1));
    }

    private static List<String> readNames(DataInputStream in) throws IOException {
        if (in.readInt() != MAGIC || !Set.of(1, VERSION).contains(in.readInt())) {
            throw new IOException("it is not in format 1 or " + VERSION);
        }
        List<String> names = readTexts(in);
        if (names.size() != NAMES) {
            throw new IOException("it is damaged");
        }
        return names;
    }

    private static int checksum(byte[] bytes, int length) {
        var crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static void writeNumbers(DataOutputStream out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static double[] readNumbers(DataInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }

    private static void writeTexts(DataOutputStream out, List<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
            out.writeInt(encoded.length);
            out.write(encoded);
        }
    }

    private static List<String> readTexts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            int length = in.readInt();
            if (length < 0) {
                throw new IOException("it is damaged");
            }
            texts.add(new String(in.readNBytes(length), StandardCharsets.UTF_8));
        }
        return texts;
    }
}
