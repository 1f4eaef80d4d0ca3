package org.fastmra.so2.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;
import org.hipparchus.complex.Complex;

/** Finds the rotation that brings one signal closest to another. */
public final class Shift {
    private static final int POINTS_A_PERIOD = 16;
    private static final int NEWTON_STEPS = 8;

    /** The coefficients c_k of the correlation, Re Σ c_k e^(−ikα). */
    private final Complex[] cross;

    private Shift(Complex[] moved, Complex[] fixed) {
        cross = new Complex[Math.min(moved.length, fixed.length)];
        Arrays.setAll(cross, k -> moved[k].multiply(fixed[k].conjugate()));
    }

    /** Returns the angle α that brings moved_k e^(−ikα) closest to {@code fixed}, or 0 if all angles do as well. */
    public static double between(Complex[] moved, Complex[] fixed) {
        return new Shift(moved, fixed).best();
    }

    /** Returns {@code moved} turned to fit {@code fixed}. */
    public static Complex[] aligned(Complex[] moved, Complex[] fixed) {
        double angle = between(moved, fixed);
        Complex[] turned = new Complex[moved.length];
        Arrays.setAll(turned, k -> moved[k].multiply(Spectra.polar(1, -k * angle)));
        return turned;
    }

    /** Returns the mean of signals of one bandlimit, each turned to fit {@code fixed}. */
    public static Complex[] alignedMean(List<Complex[]> signals, Complex[] fixed) {
        Complex[] mean = Spectra.zeros(fixed.length - 1);
        for (Complex[] signal : signals) {
            Checks.notInterrupted();
            Complex[] turned = aligned(signal, fixed);
            Arrays.setAll(mean, k -> mean[k].add(turned[k].divide(signals.size())));
        }
        return mean;
    }

    /** Returns Σ |a_k − b_k|² after the best rotation, for signals of one bandlimit. */
    public static double squaredDistance(Complex[] moved, Complex[] fixed) {
        Complex[] turned = aligned(moved, fixed);
        return IntStream.range(0, fixed.length)
                .mapToDouble(k -> Spectra.power(turned[k].subtract(fixed[k])))
                .sum();
    }

    /** Refines every peak of a grid, since a nearly symmetric signal has several of nearly one height. */
    private double best() {
        int points = POINTS_A_PERIOD * cross.length;
        double spacing = 2 * Math.PI / points;
        double[] values = new double[points];
        Arrays.setAll(values, j -> derivatives(j * spacing)[0]);
        double bestAngle = 0;
        double bestValue = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < points; j++) {
            if (values[j] > values[(j + points - 1) % points] && values[j] >= values[(j + 1) % points]) {
                double angle = refine(j * spacing, spacing);
                double value = derivatives(angle)[0];
                if (value > bestValue) {
                    bestAngle = angle;
                    bestValue = value;
                }
            }
        }
        return bestAngle;
    }

    private double refine(double start, double reach) {
        double angle = start;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] at = derivatives(angle);
            if (at[2] < 0) {
                angle = Math.max(start - reach, Math.min(start + reach, angle - at[1] / at[2]));
            }
        }
        return angle;
    }

    /** Returns the correlation over frequencies from 1, and its first two derivatives. */
    private double[] derivatives(double angle) {
        double[] result = new double[3];
        double stepCos = Math.cos(angle);
        double stepSin = Math.sin(angle);
        double cos = 1;
        double sin = 0;
        for (int k = 1; k < cross.length; k++) {
            double next = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = next;
            double real = cross[k].getReal() * cos + cross[k].getImaginary() * sin;
            result[0] += real;
            result[1] += k * (cross[k].getImaginary() * cos - cross[k].getReal() * sin);
            result[2] -= k * k * real;
        }
        return result;
    }
}
