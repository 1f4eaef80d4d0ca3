package org.fastmra.imaging.internal.survey;

import java.util.List;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/** At each working frequency, the mean over some particles of the sums over their parts. */
record Means(double[] power, double[] weights, double[] real) {
    static Means of(Frequencies frequencies, List<Samples> sample) {
        int count = frequencies.count();
        Means means = new Means(new double[count], new double[count], new double[count]);
        double share = 1.0 / sample.size();
        for (Samples one : sample) {
            one.parts().forEach(part -> means.add(part, share));
        }
        return means;
    }

    private void add(Samples.Part part, double share) {
        for (int k = 0; k < power.length; k++) {
            power[k] += share * part.power(k);
            weights[k] += share * part.weights()[k];
            real[k] += share * part.data()[k];
        }
    }

    /** Returns the power for each unit of weight in each shell, smoothed. */
    double[] total(Frequencies frequencies) {
        return Radial.ratio(frequencies, frequencies.shellSums(power), frequencies.shellSums(weights));
    }
}
