package org.fastmra.notebook.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as HTML and plain text, which are rounded and cut to a readable size, and as CSV, which is neither. */
public final class TableFormats {
    private static final int MAX_ROWS = 60;
    private static final int MAX_COLUMNS = 30;
    private static final int MAX_CELL = 400;
    private static final String GAP = "…";
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@＝＋－＠]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");
    // A spreadsheet set to split at semicolons or tabs ignores quotes that do not start its own field.
    private static final Pattern INNER_FORMULA = Pattern.compile("(?<=[;\\t\\r\\n])(?=[ \"]*[-=+@])");

    private TableFormats() {}

    public static String html(Table table) {
        List<List<String>> cells = shown(table);
        var html = new StringBuilder("<table>");
        if (!title(table).isEmpty()) {
            html.append("<caption style=\"caption-side:top;text-align:left;font-weight:bold\">")
                    .append(escape(title(table)))
                    .append("</caption>");
        }
        for (int row = 0; row < cells.size(); row++) {
            String tag = row == 0 ? "th" : "td";
            html.append(row == 0 ? "<thead><tr>" : "<tr>");
            for (int column = 0; column < cells.get(row).size(); column++) {
                String side = isNumeric(table, column) ? "right" : "left";
                html.append("<%s style=\"text-align:%s\">%s</%s>"
                        .formatted(tag, side, escape(cells.get(row).get(column)), tag));
            }
            html.append(row == 0 ? "</tr></thead><tbody>" : "</tr>");
        }
        return html + "</tbody></table>" + (isCut(table) ? "<p>" + size(table) + "</p>" : "");
    }

    public static String text(Table table) {
        List<List<String>> cells = shown(table);
        int[] widths = IntStream.range(0, cells.get(0).size())
                .map(c -> cells.stream().mapToInt(row -> row.get(c).length()).reduce(1, Math::max))
                .toArray();
        List<String> lines = new ArrayList<>(title(table).isEmpty() ? List.of() : List.of(title(table)));
        for (List<String> row : cells) {
            lines.add(IntStream.range(0, widths.length)
                    .mapToObj(c -> ((isNumeric(table, c) ? "%" : "%-") + widths[c] + "s").formatted(row.get(c)))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
        if (isCut(table)) {
            lines.add(size(table));
        }
        return String.join("\n", lines);
    }

    /** Numbers keep every digit. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String csv(Table table) {
        var csv = new StringBuilder();
        csv.append(table.columnNames().stream().map(TableFormats::csvText).collect(Collectors.joining(",")));
        for (int row = 0; row < table.rowCount(); row++) {
            List<String> fields = new ArrayList<>();
            for (Column<?> column : table.columns()) {
                if (column.isMissing(row)) {
                    fields.add("");
                } else {
                    String value = String.valueOf(column.get(row));
                    fields.add(column instanceof NumericColumn ? value : csvText(value));
                }
            }
            csv.append('\n').append(String.join(",", fields));
        }
        return csv.append('\n').toString();
    }

    private static String csvText(String text) {
        String inert = (FORMULA.matcher(text).lookingAt() ? "'" : "")
                + INNER_FORMULA.matcher(text).replaceAll("'");
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Returns the header and the rows to show: all of them, or the first and last few around a gap. */
    private static List<List<String>> shown(Table table) {
        List<Column<?>> columns = table.columns().subList(0, Math.min(table.columnCount(), MAX_COLUMNS));
        List<List<String>> cells = new ArrayList<>();
        cells.add(columns.stream().map(column -> cut(column.name())).toList());
        int rows = table.rowCount();
        int end = rows > MAX_ROWS ? 10 : rows;
        IntStream.range(0, end).forEach(row -> cells.add(row(columns, row)));
        if (end < rows) {
            cells.add(columns.stream().map(column -> GAP).toList());
            IntStream.range(rows - end, rows).forEach(row -> cells.add(row(columns, row)));
        }
        return cells;
    }

    private static List<String> row(List<Column<?>> columns, int row) {
        return columns.stream()
                .map(column -> column.isMissing(row) ? "" : cut(Numbers.readable(column.get(row))))
                .toList();
    }

    private static String title(Table table) {
        return table.name() == null ? "" : cut(table.name());
    }

    private static String cut(String text) {
        String kept =
                text.length() > MAX_CELL ? text.substring(0, text.offsetByCodePoints(0, MAX_CELL / 2)) + GAP : text;
        return kept.replaceAll("\\p{Cntrl}", " ");
    }

    private static boolean isNumeric(Table table, int column) {
        return table.column(column) instanceof NumericColumn;
    }

    private static boolean isCut(Table table) {
        return table.rowCount() > MAX_ROWS || table.columnCount() > MAX_COLUMNS;
    }

    private static String size(Table table) {
        return "Part of " + table.rowCount() + " rows × " + table.columnCount() + " columns";
    }

    /** A dollar sign gets an element of its own, so that Jupyter does not typeset what lies between two of them. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replace("$", "<span>$</span>");
    }
}
