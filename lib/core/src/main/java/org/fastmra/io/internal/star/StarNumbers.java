package org.fastmra.io.internal.star;

import java.util.regex.Pattern;

/** Numbers as STAR files spell them. A list of particles has millions, nearly all of them short decimals. */
public final class StarNumbers {
    private static final Pattern NUMBER = Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

    /** So many digits, and their power of ten, are exact in a double, so one division rounds as parsing does. */
    private static final int EXACT_DIGITS = 15;

    private StarNumbers() {}

    /** Returns the value, or NaN if the text is no number. */
    public static double parse(String text) {
        boolean isNegative = text.startsWith("-");
        long whole = 0;
        long divisor = 0;
        int digits = 0;
        for (int at = isNegative ? 1 : 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9' && digits < EXACT_DIGITS) {
                whole = 10 * whole + c - '0';
                divisor *= 10;
                digits++;
            } else if (c == '.' && divisor == 0) {
                divisor = 1;
            } else {
                return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
            }
        }
        double magnitude = digits == 0 ? Double.NaN : (double) whole / (double) Math.max(1, divisor);
        return isNegative ? -magnitude : magnitude;
    }
}
