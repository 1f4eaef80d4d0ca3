package org.fastmra.notebook.internal;

import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.son.SoN;
import org.fastmra.son.SphereSignal;

/** What sweeps and the cache need of a signal, whichever group it belongs to. */
public final class Signals {
    private Signals() {}

    /** Returns the group's own measure of error, after the best rotation. */
    public static <S> double error(S estimate, S truth) {
        if (truth instanceof SphereSignal sphere) {
            return SoN.of(sphere.dimension()).error((SphereSignal) estimate, sphere);
        }
        return truth instanceof CircleSignal circle
                ? So2.mse((CircleSignal) estimate, circle)
                : So3.error((BallSignal) estimate, (BallSignal) truth);
    }

    /** Returns the coefficients row by row. */
    public static double[] flatten(Object signal) {
        return Arrays.stream(rows(signal)).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[][] rows(Object signal) {
        if (signal instanceof SphereSignal sphere) {
            return sphere.coefficients();
        }
        return signal instanceof CircleSignal circle ? circle.coefficients() : ((BallSignal) signal).coefficients();
    }

    /** Undoes {@link #flatten}, given a signal of the same kind and shape. */
    @SuppressWarnings("unchecked") // The classes are final, so S is the class that was tested for.
    public static <S> S rebuild(double[] values, S like) {
        int columns = rows(like)[0].length;
        double[][] rows = new double[values.length / columns][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
        if (like instanceof BallSignal) {
            return (S) BallSignal.of(rows);
        }
        if (like instanceof SphereSignal sphere) {
            return (S) SphereSignal.of(sphere.dimension(), rows);
        }
        double[] real = new double[values.length / 2];
        double[] imaginary = new double[real.length];
        Arrays.setAll(real, k -> values[2 * k]);
        Arrays.setAll(imaginary, k -> values[2 * k + 1]);
        return (S) CircleSignal.of(real, imaginary);
    }
}
