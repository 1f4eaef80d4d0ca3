package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.List;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/**
 * Weights that make the noise of subtomograms the same in all directions. A tomogram's is not: it depends on where
 * tilts overlap, on their dose and on the reconstruction's filter. Left so, it looks like a structure that all
 * particles have in one orientation.
 */
final class Evenness {
    /** Very little power marks the rim of the wedge, not a frequency that is known very well. */
    private static final double LARGEST = 2;

    private Evenness() {}

    /** Returns a factor for each frequency: one over its share of the mean power, as far as that is beyond chance. */
    static float[] gains(Frequencies frequencies, List<Samples> sample) {
        Means means = Means.of(frequencies, sample);
        double[] total = means.total(frequencies);
        double[] excess = new double[frequencies.count()];
        double[] squares = new double[total.length];
        double[] counts = new double[total.length];
        for (Frequencies.Shell shell : frequencies.shells()) {
            for (int k = shell.first(); k < shell.end(); k++) {
                double expected = means.weights()[k] * total[shell.index()];
                if (expected > 0) {
                    excess[k] = Math.log(Math.max(1 / LARGEST, means.power()[k] / expected));
                    squares[shell.index()] += excess[k] * excess[k];
                    counts[shell.index()]++;
                }
            }
        }
        double[] variance = Radial.ratio(frequencies, squares, counts);
        // The mean of n powers has a relative variance of 1/n. Twice that leaves an even spectrum untouched.
        double[] trust = Arrays.stream(variance)
                .map(seen -> Math.max(0, 1 - 2.0 / sample.size() / seen))
                .toArray();
        float[] gains = new float[excess.length];
        for (Frequencies.Shell shell : frequencies.shells()) {
            for (int k = shell.first(); k < shell.end(); k++) {
                gains[k] = (float) Math.exp(-trust[shell.index()] * excess[k]);
            }
        }
        return gains;
    }
}
