package org.fastmra.imaging.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;

/**
 * The variance of the noise for each unit of weight, where the molecule lies. At low frequencies the molecule's own
 * power is most of the total, so the spectrum's shape is taken from the <em>rim</em>: the outermost part of the box
 * that still holds noise, whatever masks or tapers it has had. High frequencies are nearly all noise, so they show
 * where that is, and how much stronger the noise is in the <em>core</em>.
 */
final class NoiseSpectrum {
    /** Filtered particles have frequencies with no noise at all, whose weight must stay finite. */
    private static final double FLOOR = 1e-3;

    /** High frequencies start at this share of the end of the {@link Passband}. */
    private static final double HIGH = 0.7;

    /** The rim holds this share of their power. */
    private static final double RIM_SHARE = 0.25;

    /** The core's radius, in boxes. */
    private static final double CORE = 0.25;

    /** The width of the rim's soft edge, in boxes. */
    private static final double EDGE = 0.14;

    /** A window blurs a steep spectrum, so the second round measures what the first has left uneven. */
    private static final int ROUNDS = 2;

    private NoiseSpectrum() {}

    /** Returns the variance in each shell, given the total there of noise and molecule over the whole box. */
    static double[] of(Frequencies frequencies, List<Samples> sample, double[] total, Run run) {
        RealSpace boxes = new RealSpace(frequencies, sample, run);
        double end = Passband.end(frequencies, total);
        double[] profile = boxes.profile(highPass(frequencies, total, end));
        float[] rim = boxes.radial(rim(boxes.radial(radius -> radius), profile));
        double core = mean(profile, boxes.radial(radius -> radius < CORE ? 1 : 0));
        double overRim = ratio(core, mean(profile, rim));
        double overBox = ratio(core, mean(profile, boxes.radial(radius -> 1)));
        double[] noise = new double[total.length];
        Arrays.fill(noise, Arrays.stream(total).average().orElseThrow());
        for (int round = 0; round < ROUNDS; round++) {
            double[] guess = noise;
            double[] rest = boxes.spectrum(guess, rim);
            double[] measured = IntStream.range(0, total.length)
                    .mapToDouble(shell -> Math.min(guess[shell] * rest[shell] * overRim, total[shell] * overBox))
                    .toArray();
            // Copies of one sphere leave nothing once their mean is gone.
            noise = Arrays.stream(measured).sum() > 0 ? Radial.floored(measured, FLOOR) : guess;
        }
        return heldBeyond(frequencies, noise, end);
    }

    /**
     * What is spilled past the band is faint, but it is the band's own noise again, all at the edge of the box. Weighed
     * by its variance it would drown the molecule, so the variance stays where the band left it.
     */
    private static double[] heldBeyond(Frequencies frequencies, double[] noise, double end) {
        double last = frequencies.shells().stream()
                .filter(shell -> shell.length() >= end - 2 && shell.length() < end)
                .mapToDouble(shell -> noise[shell.index()])
                .average()
                .orElse(0);
        return frequencies.shells().stream()
                .mapToDouble(shell -> Math.max(noise[shell.index()], shell.length() < end ? 0 : last))
                .toArray();
    }

    private static double ratio(double core, double other) {
        return other > 0 ? Math.max(1, core / other) : 1;
    }

    /** Returns the total at high frequencies, and infinity at the others. */
    private static double[] highPass(Frequencies frequencies, double[] total, double end) {
        return frequencies.shells().stream()
                .mapToDouble(shell -> total[shell.index()] > 0 && shell.length() >= HIGH * end && shell.length() < end
                        ? total[shell.index()]
                        : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** Returns the soft window that is half open where only the rim's share of the power lies further out. */
    private static DoubleUnaryOperator rim(float[] radii, double[] profile) {
        double[] byRadius = new double[200];
        for (int cell = 0; cell < profile.length; cell++) {
            byRadius[(int) (byRadius.length * radii[cell])] += profile[cell];
        }
        double wanted = RIM_SHARE * Arrays.stream(profile).sum();
        int step = byRadius.length;
        for (double sum = 0; sum < wanted; sum += byRadius[step]) {
            step--;
        }
        double start = Math.max(CORE, (double) step / byRadius.length - EDGE / 2);
        return radius -> {
            double t = Math.max(0, Math.min(1, (radius - start) / EDGE));
            return t * t * (3 - 2 * t);
        };
    }

    private static double mean(double[] profile, float[] window) {
        double sum = 0;
        double weight = 0;
        for (int cell = 0; cell < window.length; cell++) {
            sum += window[cell] * window[cell] * profile[cell];
            weight += window[cell] * window[cell];
        }
        return sum / weight;
    }
}
