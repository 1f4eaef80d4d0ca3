package org.fastmra.imaging.internal.expansion;

import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.volume.BallBasis;

/**
 * The change from particles to observations with white noise of variance 1 and no spherical mean, and the way back.
 *
 * @param weightUnit in this unit the weights add next to nothing to an observation's energy, which the likelihood counts
 */
record Whitening(Frequencies frequencies, Survey survey, WhitenedBasis basis, SphericalMean sphere, double weightUnit) {
    static Whitening of(Frequencies frequencies, Survey survey, BallBasis shape) {
        double[] precision = overNoise(survey.weights(), survey);
        WhitenedBasis basis = new WhitenedBasis(frequencies, precision, shape.bandlimit(), shape.radialCount());
        SphericalMean sphere = SphericalMean.of(frequencies, basis, overNoise(survey.real(), survey));
        return new Whitening(
                frequencies, survey, basis, sphere, Arrays.stream(precision).sum());
    }

    private static double[] overNoise(double[] values, Survey survey) {
        double[] ratios = new double[values.length];
        Arrays.setAll(ratios, shell -> values[shell] / survey.noise()[shell]);
        return ratios;
    }

    /** Divides a particle by its level, takes the spherical mean out, and divides all by the noise's variance. */
    void apply(Samples samples, double level) {
        int count = frequencies.count();
        for (Samples.Part part : samples.parts()) {
            float[] data = part.data();
            float[] weights = part.weights();
            for (Frequencies.Shell shell : frequencies.shells()) {
                double noise = survey.noise()[shell.index()];
                float mean = (float) (level * sphere.transform()[shell.index()]);
                float dataFactor = (float) (1 / (level * noise));
                float weightFactor = (float) (1 / (weightUnit * noise));
                for (int k = shell.first(); k < shell.end(); k++) {
                    data[k] = (data[k] - weights[k] * mean) * dataFactor;
                    data[count + k] *= dataFactor;
                    weights[k] *= weightFactor;
                }
            }
        }
    }

    /** Returns a signal that was estimated from the observations in the ball basis, times {@code scale}. */
    BallSignal undo(BallSignal signal, double scale) {
        return basis.toBall(sphere.addTo(signal), scale);
    }
}
