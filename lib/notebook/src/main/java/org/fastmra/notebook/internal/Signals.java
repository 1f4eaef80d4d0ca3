package org.fastmra.notebook.internal;

import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.metrics.Alignment;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;

/** What sweeps and the cache need of a signal, whichever group it belongs to. */
public final class Signals {
    private Signals() {}

    /** Returns the group's own measure of error, after the best rotation. */
    public static <S> double error(S estimate, S truth) {
        return truth instanceof CircleSignal circle
                ? So2.mse((CircleSignal) estimate, circle)
                : Alignment.of((BallSignal) estimate, (BallSignal) truth).error();
    }

    /** Returns the coefficients row by row. */
    public static double[] flatten(Object signal) {
        double[][] rows =
                signal instanceof CircleSignal circle ? circle.coefficients() : ((BallSignal) signal).coefficients();
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Undoes {@link #flatten}, given a signal of the same kind and shape. */
    @SuppressWarnings("unchecked") // Both classes are final, so S is the class that was tested for.
    public static <S> S rebuild(double[] values, S like) {
        if (like instanceof BallSignal ball) {
            int columns = ball.radialCount();
            double[][] rows = new double[values.length / columns][];
            Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
            return (S) BallSignal.of(rows);
        }
        double[] real = new double[values.length / 2];
        double[] imaginary = new double[real.length];
        Arrays.setAll(real, k -> values[2 * k]);
        Arrays.setAll(imaginary, k -> values[2 * k + 1]);
        return (S) CircleSignal.of(real, imaginary);
    }
}
