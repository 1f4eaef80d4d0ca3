package org.fastmra.harmonics.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.fastmra.harmonics.BallSignal;

/** Signals as {@code double[l][2l + 1][R]}, the form that estimators compute with. No method changes its arguments. */
public final class Bands {
    private Bands() {}

    public static double[][][] of(BallSignal signal) {
        double[][][] bands = new double[signal.bandlimit() + 1][][];
        Arrays.setAll(bands, signal::band);
        return bands;
    }

    public static BallSignal signal(double[][][] bands) {
        return BallSignal.of(Arrays.stream(bands).flatMap(Arrays::stream).toArray(double[][]::new));
    }

    /** Returns all coefficients, row by row. */
    public static double[] flatten(double[][][] bands) {
        return Arrays.stream(bands)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns short text that differs whenever a coefficient does. */
    public static String fingerprint(double[][][] bands) {
        double[] values = flatten(bands);
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return UUID.nameUUIDFromBytes(bytes.array()).toString();
    }

    /** Returns the bands up to this bandlimit: cut there, or filled up with zeros. */
    public static double[][][] resized(double[][][] bands, int bandlimit) {
        double[][][] resized = new double[bandlimit + 1][][];
        Arrays.setAll(resized, l -> l < bands.length ? bands[l] : new double[2 * l + 1][bands[0][0].length]);
        return resized;
    }

    /** Returns the bands with one replaced, or added at the end. */
    public static double[][][] with(double[][][] bands, int degree, double[][] band) {
        double[][][] changed = resized(bands, Math.max(degree, bands.length - 1));
        changed[degree] = band;
        return changed;
    }

    public static double[][][] mirrored(double[][][] bands) {
        return of(signal(bands).mirror());
    }

    /** Returns a + factor · b. */
    public static double[][][] plus(double[][][] a, double factor, double[][][] b) {
        double[][][] sum = new double[a.length][][];
        Arrays.setAll(sum, l -> Matrices.plus(a[l], factor, b[l]));
        return sum;
    }

    /** Returns the inner product over degrees 1 and up, the part that rotations move. */
    public static double inner(double[][][] a, double[][][] b) {
        double sum = 0;
        for (int l = 1; l < a.length; l++) {
            sum += Matrices.inner(a[l], b[l]);
        }
        return sum;
    }

    /** Returns the energy of degrees 1 and up. */
    public static double energy(double[][][] bands) {
        return inner(bands, bands);
    }
}
