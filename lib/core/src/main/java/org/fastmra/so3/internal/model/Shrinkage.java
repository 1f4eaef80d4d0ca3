package org.fastmra.so3.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;

/**
 * Wiener filters whose signal variances are learned from the noisy band itself. Molecules leave most radial functions
 * nearly empty, and symmetric ones most directions among the orders as well. No rotation changes what is removed.
 */
public final class Shrinkage {
    /** A column's mean square must pass the noise's by this many of its standard deviations to count at all. */
    private static final double DOUBT = 1.5;

    private Shrinkage() {}

    /** Shrinks every band above degree 0, given the variance of the white noise on each coefficient. */
    public static Bands denoise(Bands bands, double variance) {
        return Bands.of(bands.bandlimit(), l -> l == 0 ? bands.band(0) : directionsAndColumns(bands.band(l), variance));
    }

    /** Scales each radial function by t / (t + variance), with t its mean square less the noise's. */
    public static Matrix columns(Matrix band, double variance) {
        return band.rows() == 0
                ? band
                : band.transposed().scaledRows(gains(band, variance)).transposed();
    }

    /** The same, but apart for the principal directions among the orders that stand out of the noise, and the rest. */
    public static Matrix directionsAndColumns(Matrix band, double variance) {
        double[] gains = gains(band, variance);
        double total = Arrays.stream(gains).sum();
        if (total == 0) {
            return band.times(0);
        }
        Eigen spread = Eigen.of(band.times(band.transposed().scaledRows(gains)));
        // Weighted so, noise acts like total / unit columns of variance unit; Marchenko and Pastur give its edge.
        double unit = Arrays.stream(gains).map(gain -> gain * gain).sum() / total;
        double edge = unit * variance * Math.pow(Math.sqrt(band.rows()) + Math.sqrt(total / unit), 2);
        int strong = spread.countAbove(edge);
        Matrix turned = spread.vectors().times(band);
        Matrix filtered =
                columns(turned.rows(0, strong), variance).above(columns(turned.rows(strong, band.rows()), variance));
        return spread.vectors().transposedTimes(filtered);
    }

    private static double[] gains(Matrix band, double variance) {
        double doubt = DOUBT * Math.sqrt(2.0 / band.rows()) * variance;
        return IntStream.range(0, band.columns())
                .mapToDouble(q -> band.columns(q, q + 1).energy() / band.rows() - variance)
                .map(excess -> excess > doubt ? excess - doubt * doubt / excess : 0)
                .map(signal -> signal / (signal + variance))
                .toArray();
    }
}
