package org.fastmra.notebook.internal;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
}
