package org.fastmra.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.star.StarBlock.Row;
import org.fastmra.io.internal.star.StarNumbers;

/**
 * One block of a STAR file. Labels are written without their underscore, as "rlnImageName", and match in any letter
 * case. Rows count from 0; a block of label-value pairs is one row. Immutable.
 */
public final class StarTable {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("(?is)|[#_'\";].*|(data|loop)_.*|.*\\s.*");

    private final String file;
    private final String name;
    private final boolean isLoop;
    private final List<String> labels;
    private final List<Row> rows;

    StarTable(String file, String name, boolean isLoop, List<String> labels, List<Row> rows) {
        this.file = file;
        this.name = name;
        this.isLoop = isLoop;
        this.labels = List.copyOf(labels);
        this.rows = List.copyOf(rows);
    }

    /** Returns a table of {@code size} rows and no columns yet. The name may be empty. */
    public static StarTable of(String name, int size) {
        Checks.atLeast("The number of rows", size, 0);
        List<Row> rows = IntStream.range(0, size)
                .mapToObj(row -> new Row(new String[0], 0))
                .toList();
        return new StarTable("", name.isEmpty() ? name : word(name), true, List.of(), rows);
    }

    /** Returns the text after {@code data_}. */
    public String name() {
        return name;
    }

    /** Returns the columns' labels, in order. */
    public List<String> labels() {
        return labels;
    }

    /** Returns the number of rows. */
    public int size() {
        return rows.size();
    }

    /** Returns whether there is such a column. */
    public boolean has(String label) {
        return indexOf(label) >= 0;
    }

    /** Returns a value as it was written, without quotes. */
    public String text(int row, String label) {
        int column = indexOf(label);
        if (column < 0) {
            throw new FastmraException((file.isEmpty() ? "The table" : file) + " has no column _" + label + " in data_"
                    + name + "; its columns are " + String.join(", ", labels) + ".");
        }
        return row(row).values()[column];
    }

    /** Returns a value as a finite number. */
    public double number(int row, String label) {
        String text = text(row, label);
        double value = StarNumbers.parse(text);
        if (!Double.isFinite(value)) {
            String remedy = text.matches("[-+0-9.]*,[0-9]+") ? "write it with a decimal point" : "correct it";
            throw new FastmraException(
                    place(row) + ": _" + label + " is \"" + text + "\", which is not a finite number; " + remedy + ".");
        }
        return value;
    }

    /** Returns where a row came from, for messages, such as "particles.star, line 31". */
    public String place(int row) {
        int line = row(row).line();
        return line == 0 ? "Row " + row + " of data_" + name : file + ", line " + line;
    }

    /** Returns this table with one column replaced, or added last, holding {@code values} of each row's index. */
    public StarTable with(String label, IntFunction<String> values) {
        List<String> newLabels = new ArrayList<>(labels);
        if (!has(label)) {
            newLabels.add(word(label));
        }
        int column = has(label) ? indexOf(label) : labels.size();
        List<Row> newRows = new ArrayList<>();
        for (Row row : rows) {
            String[] fields = Arrays.copyOf(row.values(), newLabels.size());
            fields[column] = values.apply(newRows.size());
            newRows.add(new Row(fields, row.line()));
        }
        return new StarTable(file, name, isLoop, newLabels, newRows);
    }

    /** Returns the rows whose indices pass the test. */
    public StarTable filter(IntPredicate keep) {
        List<Row> kept =
                IntStream.range(0, size()).filter(keep).mapToObj(rows::get).toList();
        return new StarTable(file, name, isLoop || kept.isEmpty(), labels, kept);
    }

    /**
     * Returns this table followed by the rows of another.
     *
     * @throws IllegalArgumentException unless both have the same columns, in any order
     */
    public StarTable append(StarTable other) {
        int[] columns = labels.stream().mapToInt(other::indexOf).toArray();
        if (other.labels.size() != columns.length || Arrays.stream(columns).anyMatch(column -> column < 0)) {
            throw new IllegalArgumentException(
                    "The tables have the columns " + labels + " and " + other.labels + "; give both the same.");
        }
        List<Row> all = new ArrayList<>(rows);
        for (Row row : other.rows) {
            all.add(new Row(
                    Arrays.stream(columns).mapToObj(c -> row.values()[c]).toArray(String[]::new), row.line()));
        }
        return new StarTable(file, name, true, labels, all);
    }

    private Row row(int index) {
        return rows.get(Checks.inRange("The row", index, 0, size() - 1));
    }

    private int indexOf(String label) {
        for (int column = 0; column < labels.size(); column++) {
            if (labels.get(column).equalsIgnoreCase(label)) {
                return column;
            }
        }
        return -1;
    }

    private static String word(String text) {
        if (!text.matches("[^\\s#]+")) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" cannot name a STAR block or column; use one word with no #.");
        }
        return text;
    }

    void writeTo(Writer out) throws IOException {
        out.write("data_" + name + (isLoop ? "\n\nloop_\n" : "\n\n"));
        for (int column = 0; column < labels.size(); column++) {
            String rest = isLoop ? "#" + (column + 1) : quoted(rows.get(0).values()[column]);
            out.write("_" + labels.get(column) + " " + rest + "\n");
        }
        for (Row row : isLoop ? rows : List.<Row>of()) {
            out.write(Arrays.stream(row.values()).map(StarTable::quoted).collect(Collectors.joining(" ", "", "\n")));
        }
        out.write("\n");
    }

    private static String quoted(String value) {
        // Some readers take a # anywhere for a comment.
        if (!NEEDS_QUOTES.matcher(value).matches() && !value.contains("#")) {
            return value;
        }
        for (String quote : value.contains("\"") ? List.of("'", "\"") : List.of("\"")) {
            if (!value.matches("(?s).*([\r\n]|" + quote + "\\s).*")) {
                return quote + value + quote;
            }
        }
        throw new IllegalArgumentException("A STAR file cannot hold the value \"" + value.replaceAll("[\r\n]", " ")
                + "\"; remove its line breaks, or one kind of its quotes.");
    }

    @Override
    public String toString() {
        return "data_" + name + " (" + size() + " x " + labels.size() + ")";
    }
}
