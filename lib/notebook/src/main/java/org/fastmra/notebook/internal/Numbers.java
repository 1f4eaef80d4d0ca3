package org.fastmra.notebook.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.fastmra.internal.Checks;
import org.jspecify.annotations.Nullable;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Writes whole numbers in full, other numbers to three significant digits, and anything else as it is. */
    public static String readable(@Nullable Object value) {
        if (!(value instanceof Number number)) {
            return value == null ? "" : value.toString();
        }
        double real = number.doubleValue();
        if (!Double.isFinite(real)) {
            return Double.toString(real);
        }
        if (value instanceof Long || (Math.abs(real) < 1e9 && (real == Math.rint(real) || Math.abs(real) >= 1000))) {
            long whole = value instanceof Long ? number.longValue() : Math.round(real);
            return String.format(Locale.ROOT, "%,d", whole);
        }
        if (Math.abs(real) < 1e-3 || Math.abs(real) >= 1e9) {
            return String.format(Locale.ROOT, "%.2e", real).replaceFirst("e\\+?(-?)0?", "e$1");
        }
        return Checks.brief(BigDecimal.valueOf(real).round(new MathContext(3)).doubleValue());
    }

    /** Writes a time in the unit that suits it. */
    public static String duration(double seconds) {
        if (seconds >= 120) {
            return String.format(Locale.ROOT, "%.1f min", seconds / 60);
        }
        return String.format(Locale.ROOT, seconds < 1 ? "%.2f s" : seconds < 10 ? "%.1f s" : "%.0f s", seconds);
    }
}
