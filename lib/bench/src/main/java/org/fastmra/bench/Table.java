package org.fastmra.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table whose rows are printed as they come. */
final class Table implements AutoCloseable {
    private final PrintWriter out;
    private final int columns;

    Table(PrintWriter out, String... headings) {
        this.out = out;
        this.columns = headings.length;
        out.println();
        row((Object[]) headings);
        out.println("|" + " --- |".repeat(columns));
        out.flush();
    }

    /** Prints one row, with each number as {@link #text} writes it. */
    void row(Object... cells) {
        if (cells.length != columns) {
            throw new AssertionError("A row has " + cells.length + " cells for " + columns + " columns.");
        }
        out.println(Arrays.stream(cells)
                .map(cell -> text(cell).replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |")));
        out.flush();
    }

    /** Writes whole numbers with commas between thousands, and others with three significant digits. */
    static String text(Object cell) {
        if (cell instanceof Long || cell instanceof Integer) {
            return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
        }
        if (cell instanceof Double value && Double.isFinite(value) && value != 0) {
            if (Math.abs(value) >= 999.5) {
                return text(Math.round(value));
            }
            return Math.abs(value) < 1e-3
                    ? String.format(Locale.ROOT, "%.2e", value)
                    : new BigDecimal(value).round(new MathContext(3)).toPlainString();
        }
        return cell.toString();
    }

    @Override
    public void close() {
        out.println();
        out.flush();
    }
}
