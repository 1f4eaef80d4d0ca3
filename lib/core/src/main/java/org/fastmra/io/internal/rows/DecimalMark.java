package org.fastmra.io.internal.rows;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write a number. Each may group its digits by the other's mark, a space or an apostrophe. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final String SPACERS = " \u00A0\u202F\u2009'’";

    private final char mark;
    private final Pattern number;

    DecimalMark(char mark, char grouper) {
        this.mark = mark;
        String whole = "([1-9]\\d{0,2}([" + grouper + SPACERS + "]\\d{3})+|\\d+)";
        String fraction = "[" + mark + "]\\d+";
        // A spreadsheet marks a number that it keeps as text by an apostrophe. Fortran's exponent has a D.
        number = Pattern.compile("'?[-+−–]?(" + whole + "(" + fraction + (mark == '.' ? "|[.]" : "") + ")?|" + fraction
                + ")([eEdD][-+−]?\\d+)?");
    }

    static boolean isNumber(String cell) {
        return POINT.reads(cell) || COMMA.reads(cell);
    }

    boolean reads(String cell) {
        return number.matcher(cell).matches();
    }

    /** Returns a cell's value, or NaN if it is no number. */
    double parse(String cell) {
        if (!reads(cell)) {
            return Double.NaN;
        }
        var plain = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == mark) {
                plain.append('.');
            } else if (c == '-' || c == '−' || c == '–') {
                plain.append('-');
            } else if (Character.isLetterOrDigit(c)) {
                plain.append(Character.isDigit(c) ? c : 'e');
            }
        }
        return Double.parseDouble(plain.toString());
    }

    /** Returns the mark that more of these cells need, or nothing if none of them tells. */
    static Optional<DecimalMark> of(List<String> cells) {
        long point = cells.stream()
                .filter(cell -> POINT.reads(cell) && !COMMA.reads(cell))
                .count();
        long comma = cells.stream()
                .filter(cell -> COMMA.reads(cell) && !POINT.reads(cell))
                .count();
        return point + comma == 0 ? Optional.empty() : Optional.of(comma > point ? COMMA : POINT);
    }
}
