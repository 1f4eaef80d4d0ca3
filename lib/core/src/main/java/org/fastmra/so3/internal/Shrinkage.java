package org.fastmra.so3.internal;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Matrices;

/** Removes the part of a signal that is white noise of a known variance. No rotation changes what it removes. */
public final class Shrinkage {
    private Shrinkage() {}

    /** Shrinks every band above degree 0, given the variance of each coefficient. */
    public static double[][][] denoise(double[][][] bands, double variance) {
        double[][][] shrunk = new double[bands.length][][];
        Arrays.setAll(shrunk, l -> l == 0 ? bands[0] : denoise(bands[l], variance));
        return shrunk;
    }

    static double[][] denoise(double[][] band, double variance) {
        double[][] columns = Matrices.transposed(band);
        double[] factors = new double[columns.length];
        Arrays.setAll(
                factors, q -> Math.max(0, 1 - variance * band.length / Matrices.energy(new double[][] {columns[q]})));
        return Matrices.transposed(Matrices.scaledRows(factors, columns));
    }
}
