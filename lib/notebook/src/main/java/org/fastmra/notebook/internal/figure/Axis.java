package org.fastmra.notebook.internal.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fastmra.internal.Checks;

/**
 * A range with round ticks. XChart's own ticks follow the spacing of the data and cannot be written as powers of ten.
 *
 * @param low the lower end, as a logarithm to base 10 if the axis is logarithmic; likewise {@code high}
 */
record Axis(String label, double low, double high, boolean logarithmic) {
    private static final double MARGIN = 0.05;
    private static final double LARGEST = 1e300;

    /** A tick; minor ones have no label. */
    record Tick(double value, String label) {}

    /** Returns an axis a little wider than those values that it can show. */
    static Axis around(String label, DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.filter(value -> canShow(value, logarithmic))
                .map(value -> logarithmic ? Math.log10(value) : value)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Axis(label, 0, 1, logarithmic);
        }
        double span = range.getMax() - range.getMin();
        double size = Math.abs(range.getMax());
        boolean constant = span <= size * 1e-12 || span < 1 / LARGEST;
        double margin = !constant ? span * MARGIN : logarithmic || size < 1 / LARGEST ? 1 : size / 10;
        return new Axis(label, range.getMin() - margin, range.getMax() + margin, logarithmic);
    }

    static boolean canShow(double value, boolean logarithmic) {
        return Math.abs(value) < LARGEST && (!logarithmic || value > 0);
    }

    /** Returns 0 at the lower end and 1 at the upper, or NaN for a value that the axis cannot show. */
    double position(double value) {
        return canShow(value, logarithmic)
                ? ((logarithmic ? Math.log10(value) : value) - low) / (high - low)
                : Double.NaN;
    }

    /** Returns ticks of which about {@code wanted} have a label. */
    List<Tick> ticks(int wanted) {
        List<Tick> ticks = !logarithmic
                ? even(low, high, wanted)
                : high - low < 0.7 ? even(Math.pow(10, low), Math.pow(10, high), wanted) : decades(wanted);
        return ticks.stream()
                .filter(tick -> Math.abs(position(tick.value()) - 0.5) <= 0.5 + 1e-9)
                .toList();
    }

    private static List<Tick> even(double from, double to, int wanted) {
        double rough = (to - from) / wanted;
        int exponent = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, exponent);
        int digit = leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10;
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
        long first = (long) Math.floor(from / step.doubleValue());
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i <= 2 * wanted + 2; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(first + i)).stripTrailingZeros();
            String text = exponent >= -4 && exponent <= 5 ? value.toPlainString() : value.toString();
            ticks.add(new Tick(value.doubleValue(), text.replace('-', '−')));
        }
        return ticks;
    }

    private List<Tick> decades(int wanted) {
        int stride = (int) Math.ceil((high - low) / (wanted + 2));
        // One power of ten alone would not show the scale.
        boolean isNarrow = high - low < 1.8 || Math.floor(high) == Math.ceil(low);
        boolean plain = low > -3 && high < 4;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high; power++) {
            for (int digit = 1; digit <= (high - low < 7 ? 9 : 1); digit++) {
                double value = digit * Math.pow(10, power);
                boolean labelled = digit == 1 ? power % stride == 0 : isNarrow && (digit == 2 || digit == 5);
                String text = plain ? Checks.brief(value) : (digit == 1 ? "" : digit + "×") + "10" + raised(power);
                ticks.add(new Tick(value, labelled ? text : ""));
            }
        }
        return ticks;
    }

    private static String raised(int power) {
        StringBuilder text = new StringBuilder();
        Integer.toString(power).chars().forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
        return text.toString();
    }
}
