package org.fastmra.tomo;

import java.util.Arrays;

/**
 * The variance of the data for each unit of weight, as a smooth function of |k|, at each working frequency.
 *
 * @param noise that of the noise. It is taken from the corners of the box, since at low frequencies the molecule's own
 *     power would be most of the total, and whitening by that would throw it away
 * @param total that of noise and molecule together
 */
record NoiseSpectrum(double[] noise, double[] total) {
    /** Filtered particles have frequencies with no noise at all, whose weight must stay finite. */
    private static final double FLOOR = 1e-3;

    /** Corners with less than this share of the box's power were masked, or the particles have hardly any noise. */
    private static final double QUIET_CORNERS = 0.1;

    static NoiseSpectrum of(Frequencies frequencies, Survey survey) {
        double[] total = radialRatio(frequencies, survey.power(), survey.weights());
        double[] noise = radialRatio(frequencies, survey.background(), survey.weights());
        double power = Arrays.stream(survey.power()).sum();
        if (Arrays.stream(survey.background()).sum() < QUIET_CORNERS * power) {
            Arrays.fill(noise, power / Arrays.stream(survey.weights()).sum());
            return new NoiseSpectrum(noise, noise);
        }
        double floor = FLOOR * Arrays.stream(noise).max().orElseThrow();
        Arrays.setAll(total, i -> Math.max(floor, total[i]));
        Arrays.setAll(noise, i -> Math.max(floor, Math.min(noise[i], total[i])));
        return new NoiseSpectrum(noise, total);
    }

    /** Returns Σ values / Σ weights over the frequencies within one step of each length, the nearer counting more. */
    private static double[] radialRatio(Frequencies frequencies, double[] values, double[] weights) {
        double[] ratios = new double[values.length];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double above = 0;
            double below = 0;
            for (Frequencies.Shell other : frequencies.shells()) {
                double nearness = 1 - Math.abs(other.length() - shell.length());
                if (nearness > 0) {
                    above += nearness * other.sum(values);
                    below += nearness * other.sum(weights);
                }
            }
            Arrays.fill(ratios, shell.first(), shell.end(), below > 0 ? above / below : 0);
        }
        return ratios;
    }
}
