package org.fastmra.notebook.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.io.internal.rows.TableReader;
import tech.tablesaw.api.Table;

/** Lets {@code observations(...)} take a Tablesaw table. */
public final class TablesawReader implements TableReader {
    @Override
    public Optional<Stream<List<String>>> cells(Object value) {
        if (!(value instanceof Table table)) {
            return Optional.empty();
        }
        Stream<List<String>> rows = IntStream.range(0, table.rowCount())
                .mapToObj(row -> table.columns().stream()
                        .map(column -> column.isMissing(row) ? "" : String.valueOf(column.get(row)))
                        .toList());
        return Optional.of(Stream.concat(Stream.of(table.columnNames()), rows));
    }
}
