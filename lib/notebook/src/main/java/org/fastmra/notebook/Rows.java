package org.fastmra.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.notebook.internal.TableFormats;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Collects a table row by row in a loop. It is a builder, and so, unlike the library's values, it changes.
 *
 * <pre>{@code
 * var bands = rows("degree", "energy");
 * for (int l = 0; l <= 12; l++) bands.add(l, signal.energy(l));
 * bands.table()
 * }</pre>
 */
public final class Rows {
    private final List<String> names;
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    Rows(List<String> names) {
        if (names.isEmpty() || names.stream().distinct().count() < names.size()) {
            throw new IllegalArgumentException(
                    "The columns are named " + names + "; give one name or more, all different.");
        }
        this.names = List.copyOf(names);
    }

    /** Adds a row with one value for each column; null or NaN is a missing value. */
    public void add(@Nullable Object... values) {
        if (values.length != names.size()) {
            throw new IllegalArgumentException("The row " + Arrays.toString(values) + " has " + values.length
                    + " values; give one for each of " + names + ".");
        }
        rows.add(values.clone());
    }

    /** Returns a new table. A column holds longs if all its values are, else doubles if all are numbers, else text. */
    public Table table() {
        Table table = Table.create("");
        for (int i = 0; i < names.size(); i++) {
            table.addColumns(column(i));
        }
        return table;
    }

    private Column<?> column(int index) {
        String name = names.get(index);
        if (present(index).allMatch(value -> value instanceof Integer || value instanceof Long)) {
            LongColumn column = LongColumn.create(name);
            for (var row : rows) {
                column = row[index] instanceof Number n ? column.append(n.longValue()) : column.appendMissing();
            }
            return column;
        }
        if (present(index).allMatch(Number.class::isInstance)) {
            return DoubleColumn.create(
                    name,
                    rows.stream().mapToDouble(row -> row[index] instanceof Number n ? n.doubleValue() : Double.NaN));
        }
        return StringColumn.create(name, rows.stream().map(row -> Numbers.readable(row[index])));
    }

    private Stream<Object> present(int index) {
        return rows.stream().flatMap(row -> Stream.ofNullable(row[index]));
    }

    @Override
    public String toString() {
        return TableFormats.text(table());
    }
}
