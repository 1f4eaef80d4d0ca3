package org.fastmra.notebook.internal.figure;

/** Points, and how they are drawn. {@code low} and {@code high} bound their spread, and are empty if there is none. */
public record Curve(String label, double[] x, double[] y, double[] low, double[] high, Style style) {
    public enum Style {
        /** A line, with its spread shaded. */
        BAND,
        /** A line, with its spread as error bars. */
        BARS,
        /** A ring round each point, and no line. */
        RINGS
    }

    public static Curve of(String label, double[] x, double[] y) {
        return new Curve(label, x, y, new double[0], new double[0], Style.BAND);
    }
}
