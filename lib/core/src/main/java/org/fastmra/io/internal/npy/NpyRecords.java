package org.fastmra.io.internal.npy;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.NumberType;

/** A table saved as a NumPy structured array of one axis. Only its header is read until columns are asked for. */
public final class NpyRecords {
    private static final Pattern FIELD = Pattern.compile("\\G\\s*\\(\\s*u?['\"]([^'\"]*)['\"]\\s*,"
            + "\\s*['\"]([<>=|]?)([A-Za-z])(\\d{0,6})['\"]\\s*(?:,\\s*\\(([\\dL,\\s]{0,40})\\)\\s*)?\\)\\s*,?");

    /** No table has rows anywhere near so long. */
    private static final int MAX_ROW = 1 << 20;

    private final InputFile file;
    private final long offset;
    private final int count;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private int rowBytes;

    /** The {@code items} values of a field lie from byte {@code start} of a row on. */
    private record Field(int start, String code, ByteOrder order, int itemBytes, int items) {
        int bytes() {
            return itemBytes * items;
        }
    }

    /** One field of every row. */
    public final class Column {
        private final String name;
        private final Field field;
        private final ByteBuffer values;
        private final Optional<NumberType> type;

        private Column(String name, Field field) {
            this.name = name;
            this.field = field;
            long bytes = (long) count * field.bytes();
            if (bytes > Integer.MAX_VALUE - Long.BYTES) {
                throw file.refuse("has more than 2 GB in its field " + name, "split it");
            }
            Checks.fitsHeap("Reading " + file.path(), bytes);
            this.values = ByteBuffer.allocate((int) bytes).order(field.order());
            this.type = NpyHeader.realType(field.code().equals("u8") ? "i8" : field.code());
        }

        /** Returns one of a row's values, counted from 0. It fails unless that is a finite number. */
        public double number(int row, int item) {
            if (type.isEmpty() || item >= field.items()) {
                throw unexpected();
            }
            double value = type.get().get(values, row * field.items() + item);
            if (!Double.isFinite(value)) {
                throw file.refuse(
                        "has " + value + " as the " + name + " of row " + row + " (counting from 0)",
                        "correct or remove that row");
            }
            return value;
        }

        /** Returns a 64-bit integer exactly. */
        public long bits(int row) {
            if (field.bytes() != Long.BYTES) {
                throw unexpected();
            }
            return values.getLong(row * Long.BYTES);
        }

        public String text(int row) {
            if (!field.code().startsWith("S") && !field.code().startsWith("U")) {
                throw unexpected();
            }
            int start = row * field.bytes();
            String padded = field.code().startsWith("S")
                    ? new String(values.array(), start, field.bytes(), StandardCharsets.UTF_8)
                    : codePoints(start);
            int end = padded.indexOf(0);
            return end < 0 ? padded : padded.substring(0, end);
        }

        private String codePoints(int start) {
            StringBuilder text = new StringBuilder();
            for (int at = start; at < start + field.bytes(); at += Integer.BYTES) {
                int point = values.getInt(at);
                text.appendCodePoint(Character.isValidCodePoint(point) ? point : '?');
            }
            return text.toString();
        }

        private RuntimeException unexpected() {
            return file.refuse(
                    "has a field " + name + " of " + field.items() + " x " + field.code() + ", which is not its type",
                    "export the table again");
        }
    }

    private NpyRecords(InputFile file, NpyHeader.Text header) {
        this.file = file;
        this.offset = header.end();
        long[] shape = header.shape();
        if (header.fieldList().isEmpty() || shape.length != 1 || shape[0] > Integer.MAX_VALUE) {
            throw file.refuse(
                    "holds an array of shape " + NpyHeader.format(shape) + " that is no table of named fields",
                    "end the name of a plain array in .npy");
        }
        this.count = (int) shape[0];
        String list = header.fieldList().get();
        int end = 0;
        for (Matcher entry = FIELD.matcher(list); entry.find(); end = entry.end()) {
            add(entry);
        }
        if (!list.substring(end).strip().startsWith("]")) {
            throw file.refuse("has fields that are nested, or whose list is damaged", "export the table again");
        }
        file.require(count + " rows of " + rowBytes + " bytes", (double) offset + (double) count * rowBytes);
    }

    public static NpyRecords open(InputFile file) {
        return new NpyRecords(file, NpyHeader.Text.read(file));
    }

    private void add(Matcher entry) {
        String kind = entry.group(3);
        if (kind.equals("O")) {
            throw NpyHeader.pickled(file);
        }
        int itemBytes = Integer.parseInt("0" + entry.group(4)) * (kind.equals("U") ? Integer.BYTES : 1);
        double items = Arrays.stream(Objects.toString(entry.group(5), "").split("\\D+", -1))
                .filter(length -> !length.isEmpty())
                .mapToDouble(Double::parseDouble)
                .reduce(1, (a, b) -> a * b);
        if (rowBytes + Math.max(1, itemBytes) * items > MAX_ROW) {
            throw file.refuse("has rows beyond the limit of 1 MB", "export the table again");
        }
        ByteOrder order = entry.group(2).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Field field = new Field(rowBytes, kind + entry.group(4), order, itemBytes, (int) items);
        fields.put(entry.group(1), field);
        rowBytes += field.bytes();
    }

    /** Returns the number of rows. */
    public int count() {
        return count;
    }

    public boolean has(String field) {
        return fields.containsKey(field);
    }

    /** Reads those of these fields that there are, in one pass. */
    public Map<String, Column> read(Set<String> names) {
        Map<String, Column> columns = new HashMap<>();
        fields.forEach((name, field) -> {
            if (names.contains(name)) {
                columns.put(name, new Column(name, field));
            }
        });
        byte[] row = new byte[rowBytes];
        try (InputStream in = new BufferedInputStream(file.open(offset), 1 << 16)) {
            for (int i = 0; i < count && !columns.isEmpty(); i++) {
                Checks.notInterrupted();
                if (in.readNBytes(row, 0, rowBytes) < rowBytes) {
                    throw new EOFException();
                }
                for (Column column : columns.values()) {
                    column.values.put(row, column.field.start(), column.field.bytes());
                }
            }
        } catch (IOException e) {
            throw file.fault(e);
        }
        return columns;
    }
}
