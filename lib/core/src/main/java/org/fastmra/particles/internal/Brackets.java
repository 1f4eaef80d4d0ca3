package org.fastmra.particles.internal;

import java.util.Arrays;
import org.fastmra.FastmraException;
import org.fastmra.io.StarTable;

/** RELION's lists of numbers in one field, such as {@code [0,1,1]}. */
final class Brackets {
    private Brackets() {}

    static double[] numbers(StarTable table, int row, String label) {
        String text = table.text(row, label).strip();
        boolean isList = text.startsWith("[") && text.endsWith("]");
        double[] values = Arrays.stream((isList ? text.substring(1, text.length() - 1) : "").split(",", -1))
                .mapToDouble(Brackets::number)
                .toArray();
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new FastmraException(table.place(row) + ": _" + label + " is \"" + text
                    + "\", which is not a list of numbers; write it like [0,1,1].");
        }
        return values;
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
