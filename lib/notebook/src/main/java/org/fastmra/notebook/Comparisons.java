package org.fastmra.notebook;

import java.util.List;
import org.fastmra.notebook.internal.TableFormats;
import org.fastmra.notebook.internal.figure.ComparisonPicture;
import tech.tablesaw.api.Table;

/** Comparisons stacked as the rows of one figure, like the paper's Figure 2a. Immutable. */
public final class Comparisons {
    private final List<Comparison> rows;

    Comparisons(List<Comparison> rows) {
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("There are no comparisons to stack; give one or more.");
        }
        this.rows = List.copyOf(rows);
    }

    /** Returns the comparisons, from top to bottom. */
    public List<Comparison> rows() {
        return rows;
    }

    /** Returns a new table with a column {@code map}, and then those of {@link Comparison#table()}. */
    public Table table() {
        return Comparison.table(rows);
    }

    /** Returns the rows under shared headings. Each has its own grey scale and frequency axis. */
    public Figure figure() {
        return new Figure(
                ComparisonPicture.of(rows.stream().map(Comparison::row).toList(), toString()));
    }

    @Override
    public String toString() {
        return TableFormats.text(table());
    }
}
