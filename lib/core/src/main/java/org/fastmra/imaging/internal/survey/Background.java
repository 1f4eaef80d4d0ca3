package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/**
 * The noise of projections, from the pixels outside the particle's circle. That is unbiased down to the lowest shell, so
 * pure noise shows no signal. Only images whose corners are all but empty, as those of masked class averages are, are
 * left to the rougher {@link NoiseSpectrum}.
 */
final class Background {
    /** Each round undoes more of the blur that the window gives a steep spectrum. */
    private static final int ROUNDS = 3;

    private Background() {}

    /** Returns the variance for each unit of weight in each shell, given the total there of noise and molecule. */
    static double[] of(Frequencies frequencies, List<Samples> sample, double[] total, Run run) {
        RealSpace images = new RealSpace(frequencies, sample, run);
        double end = Passband.end(frequencies, total);
        if (Windows.hasEmptyCorners(frequencies, images, total, end)) {
            return NoiseSpectrum.of(frequencies, sample, total, run);
        }
        float[] window = Windows.outside(images);
        double[] noise = new double[total.length];
        Arrays.fill(noise, Arrays.stream(total).average().orElseThrow());
        for (int round = 0; round < ROUNDS; round++) {
            double[] guess = noise;
            double[] rest = images.spectrumAboutMean(guess, window);
            double[] measured = new double[total.length];
            Arrays.setAll(measured, shell -> Math.min(guess[shell] * rest[shell], total[shell]));
            if (!(Arrays.stream(measured).sum() > 0)) {
                break;
            }
            noise = Radial.floored(measured, NoiseSpectrum.FLOOR);
        }
        return NoiseSpectrum.heldBeyond(end, frequencies, noise);
    }
}
