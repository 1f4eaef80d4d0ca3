package org.fastmra.notebook.internal;

import java.lang.reflect.Array;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Finds a table's columns, with errors that list the choices. */
public final class Columns {
    private Columns() {}

    public static Column<?> any(Table table, String name) {
        if (!table.containsColumn(name)) {
            throw new IllegalArgumentException(
                    "The table has no column \"" + name + "\"; use one of " + table.columnNames() + ".");
        }
        return table.column(name);
    }

    public static NumericColumn<?> numeric(Table table, String name) {
        if (any(table, name) instanceof NumericColumn<?> numbers) {
            return numbers;
        }
        throw new IllegalArgumentException("The column \"" + name + "\" does not hold numbers; use one of "
                + table.numericColumns().stream().map(Column::name).toList() + ".");
    }

    /** Missing values come as NaN. */
    public static DoubleStream values(Table table, String name) {
        return IntStream.range(0, table.rowCount()).mapToDouble(numeric(table, name)::getDouble);
    }

    /** Returns the numbers of an array of any type, or of a list or a column. Null comes as NaN. */
    public static double[] numbers(Object values) {
        Stream<?> items;
        if (values instanceof Iterable<?> iterable) {
            items = StreamSupport.stream(iterable.spliterator(), false);
        } else if (values.getClass().isArray()) {
            items = IntStream.range(0, Array.getLength(values)).mapToObj(i -> Array.get(values, i));
        } else {
            throw notNumbers(values);
        }
        return items.mapToDouble(item -> {
                    if (item != null && !(item instanceof Number)) {
                        throw notNumbers(item);
                    }
                    return item == null ? Double.NaN : ((Number) item).doubleValue();
                })
                .toArray();
    }

    private static IllegalArgumentException notNumbers(Object value) {
        return new IllegalArgumentException("A " + value.getClass().getSimpleName()
                + " cannot be plotted here; give arrays or lists of numbers, or a table and the names of two columns.");
    }
}
