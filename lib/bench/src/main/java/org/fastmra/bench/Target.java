package org.fastmra.bench;

import org.fastmra.internal.Checks;

/** A bound that a measured value should keep. */
record Target(double bound, boolean isFloor) {
    static Target atLeast(double bound) {
        return new Target(bound, true);
    }

    static Target atMost(double bound) {
        return new Target(bound, false);
    }

    /** Returns a table cell such as "1.52 (≥ 1.3: met)". A value that is NaN misses. */
    String judge(double value) {
        return mark(
                Table.text(value),
                (isFloor ? "≥ " : "≤ ") + Checks.brief(bound),
                isFloor ? value >= bound : value <= bound);
    }

    /** Returns a cell in the same form for a target that is not a number. */
    static String mark(String found, String wanted, boolean met) {
        return found + " (" + wanted + ": " + (met ? "met" : "**missed**") + ")";
    }
}
