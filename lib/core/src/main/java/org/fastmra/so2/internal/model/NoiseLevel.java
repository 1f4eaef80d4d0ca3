package org.fastmra.so2.internal.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The noise of a Fourier coefficient, measured from the moments. Three things show it whatever the rotations: the
 * variance of frequency 0, the width of the ring on which each strong frequency lies, and the power of a run of empty
 * frequencies at the top, as a smooth signal's samples have.
 *
 * @param variance E|ε|²
 * @param relativeError the standard error of the variance, as a share of it
 * @param zeroDegrees the noisy parts of frequency 0: 1 if real, 2 if complex, 0 if it does not show the noise
 */
public record NoiseLevel(double variance, double relativeError, int zeroDegrees) implements Serializable {
    /** Rounding to single precision is noise of about this share of an observation. */
    private static final double ROUNDING = 1e-7;

    private static final double CLEARLY = 5;

    /** Fewer frequencies than this can have one power by chance. */
    private static final int SHORTEST_PLATEAU = 6;

    static NoiseLevel of(Moments moments, int bandlimit) {
        NoiseLevel level = fromZeroAndRings(moments, bandlimit);
        return Double.isFinite(level.relativeError) ? level.withPlateau(moments, bandlimit) : level;
    }

    private static NoiseLevel fromZeroAndRings(Moments moments, int bandlimit) {
        double count = (double) moments.count();
        double floor = Math.pow(ROUNDING * moments.scale(), 2);
        NoiseLevel rings = fromRings(moments, bandlimit);
        boolean measured = Double.isFinite(rings.relativeError);
        int degrees = moments.imaginaryVariance() > 0.1 * moments.realVariance() ? 2 : 1;
        double zero = moments.second()[0] * count / Math.max(count - 1, 1);
        double zeroError = Math.sqrt(2 / (degrees * count));

        // Subtracting each row's mean empties frequency 0; an offset that varies from row to row swells it.
        double ringError = measured ? rings.relativeError : 1 / Math.sqrt(count);
        boolean emptied = zero < 0.01 * rings.variance;
        boolean swollen = zero > rings.variance * (1 + CLEARLY * (zeroError + ringError));
        if (emptied || swollen) {
            return new NoiseLevel(Math.max(rings.variance, floor), rings.relativeError, 0);
        }
        return new NoiseLevel(Math.max(zero, floor), zeroError, degrees)
                .pooledWith(Math.max(rings.variance, floor), rings.relativeError);
    }

    private NoiseLevel pooledWith(double other, double otherError) {
        double weight = Math.pow(relativeError, -2);
        double otherWeight = Math.pow(otherError, -2);
        double pooled = (weight * variance + otherWeight * other) / (weight + otherWeight);
        return new NoiseLevel(pooled, 1 / Math.sqrt(weight + otherWeight), zeroDegrees);
    }

    /** Adds the longest run of top frequencies whose powers are all, within their errors, the noise's. */
    private NoiseLevel withPlateau(Moments moments, int bandlimit) {
        double count = (double) moments.count();
        for (int length = bandlimit; length >= SHORTEST_PLATEAU; length--) {
            double[] powers = Arrays.copyOfRange(moments.second(), bandlimit + 1 - length, bandlimit + 1);
            double mean = Arrays.stream(powers).average().orElseThrow();
            double[] squares = Arrays.stream(powers)
                    .map(power -> Math.pow(power / mean - 1, 2) * count)
                    .toArray();
            boolean flat = Arrays.stream(squares).sum() < length + 3 * Math.sqrt(2.0 * length) && squares[0] < 4;
            double error = 1 / Math.sqrt(count * length);
            if (flat && Math.abs(mean / variance - 1) < 4 * Math.hypot(error, relativeError)) {
                return pooledWith(mean, error);
            }
        }
        return this;
    }

    /**
     * Uses r⁴ = 2 (E|y|²)² − E|y|⁴ at the frequencies where that is clearly above zero. If there are none, it returns
     * the lowest power, which is an upper bound, with an infinite error.
     */
    private static NoiseLevel fromRings(Moments moments, int bandlimit) {
        double count = (double) moments.count();
        double lowest = Double.POSITIVE_INFINITY;
        double sum = 0;
        double weights = 0;
        for (int k = 1; k <= bandlimit; k++) {
            double second = moments.second()[k];
            lowest = Math.min(lowest, second);
            double radius4 = 2 * second * second - moments.fourth()[k];
            if (radius4 > 0) {
                double noise = Math.max(second - Math.sqrt(radius4), 0);
                double inverseSnr = noise / Math.sqrt(radius4);
                // By the delta method, n times the squared relative error of the noise; r⁴ has 4 / snr² times that.
                double spread = 2 + inverseSnr * (4 + inverseSnr);
                if (2 * inverseSnr * Math.sqrt((spread + 2 / inverseSnr) / count) * CLEARLY < 1 || noise == 0) {
                    sum += noise * count / spread;
                    weights += count / spread;
                }
            }
        }
        return weights > 0
                ? new NoiseLevel(sum / weights, 1 / Math.sqrt(weights), 0)
                : new NoiseLevel(lowest, Double.POSITIVE_INFINITY, 0);
    }

    /** Returns whether another variance is more than 4% away, which is 2% in sigma, and too far for chance. */
    boolean disagreesWith(double other) {
        boolean onlyBounded = Double.isInfinite(relativeError);
        return onlyBounded
                ? other > 1.5 * variance
                : Math.abs(Math.log(other / variance)) > Math.max(0.04, CLEARLY * relativeError);
    }
}
