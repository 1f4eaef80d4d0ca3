package org.fastmra.notebook.internal.figure;

/** Points joined by lines. {@code low} and {@code high} bound a shaded band, and are empty if there is none. */
public record Curve(String label, double[] x, double[] y, double[] low, double[] high) {
    public static Curve of(String label, double[] x, double[] y) {
        return new Curve(label, x, y, new double[0], new double[0]);
    }
}
