package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import org.fastmra.imaging.internal.Frequencies;

/** Smooth functions of the length of a frequency, with a value for each shell. */
final class Radial {
    private Radial() {}

    /** Returns Σ above / Σ below over the shells within one step of each, the nearer counting more. */
    static double[] ratio(Frequencies frequencies, double[] above, double[] below) {
        double[] lengths = frequencies.shells().stream()
                .mapToDouble(Frequencies.Shell::length)
                .toArray();
        double[] ratios = new double[lengths.length];
        int first = 0;
        for (int shell = 0; shell < lengths.length; shell++) {
            while (lengths[first] <= lengths[shell] - 1) {
                first++;
            }
            double numerator = 0;
            double denominator = 0;
            for (int other = first; other < lengths.length && lengths[other] < lengths[shell] + 1; other++) {
                double nearness = 1 - Math.abs(lengths[other] - lengths[shell]);
                numerator += nearness * above[other];
                denominator += nearness * below[other];
            }
            ratios[shell] = denominator > 0 ? numerator / denominator : 0;
        }
        return ratios;
    }

    /** Returns the smoothed mean of a value at each frequency. */
    static double[] mean(Frequencies frequencies, double[] values) {
        double[] counts = frequencies.shells().stream()
                .mapToDouble(Frequencies.Shell::count)
                .toArray();
        return ratio(frequencies, frequencies.shellSums(values), counts);
    }

    /** Returns the values, raised to at least a share of the largest. */
    static double[] floored(double[] values, double share) {
        double floor = share * Arrays.stream(values).max().orElseThrow();
        return Arrays.stream(values).map(value -> Math.max(value, floor)).toArray();
    }
}
