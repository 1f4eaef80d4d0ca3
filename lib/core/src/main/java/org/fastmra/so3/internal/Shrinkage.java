package org.fastmra.so3.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.fastmra.harmonics.internal.Matrices;

/**
 * Wiener filters whose signal variances are learned from the noisy band itself. Molecules leave most radial functions
 * nearly empty, and symmetric ones most directions among the orders as well. No rotation changes what is removed.
 */
public final class Shrinkage {
    /** A column's mean square must pass the noise's by this many of its standard deviations to count at all. */
    private static final double DOUBT = 1.5;

    private Shrinkage() {}

    /** Shrinks every band above degree 0, given the variance of the white noise on each coefficient. */
    public static double[][][] denoise(double[][][] bands, double variance) {
        double[][][] shrunk = new double[bands.length][][];
        Arrays.setAll(shrunk, l -> l == 0 ? bands[0] : directionsAndColumns(bands[l], variance));
        return shrunk;
    }

    /** Scales each radial function by t / (t + variance), with t its mean square less the noise's. */
    static double[][] columns(double[][] band, double variance) {
        if (band.length == 0) {
            return band;
        }
        return Matrices.transposed(Matrices.scaledRows(gains(band, variance), Matrices.transposed(band)));
    }

    /** The same, but apart for the principal directions among the orders that stand out of the noise, and the rest. */
    static double[][] directionsAndColumns(double[][] band, double variance) {
        double[] gains = gains(band, variance);
        double total = Arrays.stream(gains).sum();
        if (total == 0) {
            return new double[band.length][band[0].length];
        }
        Matrices.Eigen spread =
                Matrices.eigen(Matrices.times(band, Matrices.scaledRows(gains, Matrices.transposed(band))));
        // Weighted so, noise acts like total / unit columns of variance unit; Marchenko and Pastur give its edge.
        double unit = Arrays.stream(gains).map(gain -> gain * gain).sum() / total;
        double edge = unit * variance * Math.pow(Math.sqrt(band.length) + Math.sqrt(total / unit), 2);
        int strong = (int)
                Arrays.stream(spread.values()).filter(value -> value > edge).count();
        double[][] turned = Matrices.times(spread.vectors(), band);
        double[][] filtered = Stream.of(Arrays.copyOf(turned, strong), Arrays.copyOfRange(turned, strong, band.length))
                .flatMap(group -> Arrays.stream(columns(group, variance)))
                .toArray(double[][]::new);
        return Matrices.times(Matrices.transposed(spread.vectors()), filtered);
    }

    private static double[] gains(double[][] band, double variance) {
        double doubt = DOUBT * Math.sqrt(2.0 / band.length) * variance;
        return Arrays.stream(Matrices.transposed(band))
                .mapToDouble(column -> Matrices.energy(new double[][] {column}) / band.length - variance)
                .map(excess -> excess > doubt ? excess - doubt * doubt / excess : 0)
                .map(signal -> signal / (signal + variance))
                .toArray();
    }
}
