package org.fastmra.io.internal.rows;

import java.util.List;

/** The cells of a line of text or of a table's row, without the spaces around them. It is counted from 1. */
record Line(long number, List<String> cells) {
    Line {
        cells = cells.stream().map(Line::trimmed).toList();
    }

    /** Text from a web page has no-break spaces, and files that were joined have byte-order marks inside. */
    private static String trimmed(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    /** Returns a cell, which is empty past the line's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    long numbers() {
        return cells.stream().filter(DecimalMark::isNumber).count();
    }
}
