package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/**
 * The variance of the noise for each unit of weight, where the molecule lies. At low frequencies the molecule's own
 * power is most of the total, so the spectrum's shape is taken from the rim of the {@link Windows}. High frequencies are
 * nearly all noise, so they show how much stronger it is in the core of a masked box.
 */
final class NoiseSpectrum {
    /** Filtered particles have frequencies with no noise at all, whose weight must stay finite. */
    static final double FLOOR = 1e-3;

    /** Below this share of the strongest shell's power, a shell is not whitened in full. */
    private static final double EMPTY = 1e-6;

    /** High frequencies start at this share of the end of the {@link Passband}. */
    private static final double HIGH = 0.8;

    /** Spill gives the core at most the box's mean power, and a molecule several times that. */
    private static final double CENTRAL = 1.5;

    /** A window blurs a steep spectrum, so the second round measures what the first has left uneven. */
    private static final int ROUNDS = 2;

    private NoiseSpectrum() {}

    /** Returns the variance in each shell, given the total there of noise and molecule over the whole box. */
    static double[] of(Frequencies frequencies, List<Samples> sample, double[] total, Run run) {
        RealSpace boxes = new RealSpace(frequencies, sample, run);
        double[] inCore = within(Windows.core(boxes), boxes, Radial.floored(total, EMPTY));
        double end = end(frequencies, total, inCore);
        Windows windows = Windows.of(frequencies, boxes, total, end);
        double overBox = windows.isMasked() ? ratio(frequencies, end, inCore, total) : 1;
        double[] noise = new double[total.length];
        Arrays.fill(noise, Arrays.stream(total).average().orElseThrow());
        for (int round = 0; round < ROUNDS; round++) {
            double[] inRim = within(windows.rim(), boxes, noise);
            double overRim = windows.isMasked() ? ratio(frequencies, end, inCore, inRim) : 1;
            double[] measured = new double[total.length];
            Arrays.setAll(measured, shell -> Math.min(inRim[shell] * overRim, total[shell] * overBox));
            // Copies of one sphere leave nothing once their mean is gone.
            if (Arrays.stream(measured).sum() > 0) {
                noise = Radial.floored(heldBeyond(end, frequencies, measured), FLOOR);
            }
        }
        return noise;
    }

    /** A molecule with next to no noise falls off as steeply as a filter. But spill avoids the core, and it does not. */
    private static double end(Frequencies frequencies, double[] total, double[] inCore) {
        double end = Passband.end(frequencies, total);
        double nyquist = frequencies.size() / 2.0;
        double[] shares = new double[total.length];
        Arrays.setAll(shares, shell -> total[shell] > 0 ? inCore[shell] / total[shell] : 0);
        return mean(frequencies, shares, (end + nyquist) / 2, nyquist) > CENTRAL ? nyquist : end;
    }

    /** Returns the spectrum within a window. The nearer the guess, the less the window blurs it. */
    private static double[] within(float[] window, RealSpace boxes, double[] guess) {
        double[] rest = boxes.spectrum(guess, window);
        return IntStream.range(0, rest.length)
                .mapToDouble(shell -> guess[shell] * rest[shell])
                .toArray();
    }

    /** Returns how much stronger the core's high frequencies are than others; no mask makes them weaker. */
    private static double ratio(Frequencies frequencies, double end, double[] core, double[] other) {
        double below = mean(frequencies, other, HIGH * end, end);
        return below > 0 ? Math.max(1, mean(frequencies, core, HIGH * end, end) / below) : 1;
    }

    /**
     * What is spilled past the band is faint, but it is the band's own noise again, all at the edge of the box. Weighed
     * by its variance it would drown the molecule, so the variance stays where the band left it.
     */
    static double[] heldBeyond(double end, Frequencies frequencies, double[] variance) {
        if (end == frequencies.size() / 2.0) {
            return variance;
        }
        double last = mean(frequencies, variance, end - 2, end);
        return frequencies.shells().stream()
                .mapToDouble(shell -> Math.max(variance[shell.index()], shell.length() < end - 1 ? 0 : last))
                .toArray();
    }

    /** Returns the mean over the shells from one length to another, exclusive. */
    private static double mean(Frequencies frequencies, double[] values, double from, double to) {
        return frequencies.shells().stream()
                .filter(shell -> shell.length() >= from && shell.length() < to)
                .mapToDouble(shell -> values[shell.index()])
                .average()
                .orElse(0);
    }
}
