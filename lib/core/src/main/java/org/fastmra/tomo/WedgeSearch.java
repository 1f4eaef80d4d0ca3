package org.fastmra.tomo;

import java.util.List;
import java.util.Optional;

/**
 * Looks for a missing wedge in the mean power spectrum. Particles in all orientations have the same mean power at all
 * frequencies of one length, so the wedge is the cut that best splits each shell into a stronger and a weaker part.
 * That holds whether the wedge is empty or full of noise.
 */
final class WedgeSearch {
    private static final int RIGHT_ANGLE = 90;
    private static final int LEAST_TILT = 10;

    /** Chance explains about half a unit of variance in each shell; a wedge must explain this many. */
    private static final double SIGNIFICANT = 3;

    /** A wedge must explain this share of the variance beyond chance; preferred views leave other patterns. */
    private static final double LEAST_SHARE = 0.4;

    private final Frequencies frequencies;
    private final double[] contrast;

    private WedgeSearch(Frequencies frequencies, double[] power) {
        this.frequencies = frequencies;
        this.contrast = new double[power.length];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double mean = shell.sum(power) / shell.count();
            for (int i = shell.first(); i < shell.end(); i++) {
                contrast[i] = mean > 0 ? power[i] / mean - 1 : 0;
            }
        }
    }

    private record Cut(Wedge wedge, double explained) {}

    /** Returns the wedge that the mean power of so many particles shows, if any. */
    static Optional<Wedge> find(Frequencies frequencies, double[] power, double particles) {
        WedgeSearch search = new WedgeSearch(frequencies, power);
        Cut aboutY = search.bestCut(Wedge.Axis.Y);
        Cut aboutX = search.bestCut(Wedge.Axis.X);
        Cut best = aboutX.explained() > aboutY.explained() ? aboutX : aboutY;
        // The mean of n powers has a relative variance of 1/n.
        double beyondChance = -power.length / particles;
        for (double value : search.contrast) {
            beyondChance += value * value;
        }
        boolean isFound = best.explained() > SIGNIFICANT * frequencies.shells().size() / particles
                && best.explained() > LEAST_SHARE * beyondChance;
        return isFound ? Optional.of(best.wedge()) : Optional.empty();
    }

    private Cut bestCut(Wedge.Axis axis) {
        List<Frequencies.Shell> shells = frequencies.shells();
        double[][] explained = new double[RIGHT_ANGLE][RIGHT_ANGLE];
        for (Frequencies.Shell shell : shells) {
            // The count and the sum of what lies beyond each whole degree, below and above the plane.
            double[][] counts = new double[2][RIGHT_ANGLE];
            double[][] sums = new double[2][RIGHT_ANGLE];
            for (int i = shell.first(); i < shell.end(); i++) {
                double tilt = axis.tilt(frequencies.vector(i));
                int side = tilt < 0 ? 0 : 1;
                for (int degrees = 0; degrees < Math.abs(tilt) - 1e-9; degrees++) {
                    counts[side][degrees]++;
                    sums[side][degrees] += contrast[i];
                }
            }
            for (int low = LEAST_TILT; low < RIGHT_ANGLE; low++) {
                for (int high = LEAST_TILT; high < RIGHT_ANGLE; high++) {
                    double missing = counts[0][low] + counts[1][high];
                    double sum = sums[0][low] + sums[1][high];
                    if (sum < 0 && missing < shell.count()) {
                        explained[low][high] += sum * sum / (missing * (1 - missing / shell.count()));
                    }
                }
            }
        }
        Cut best = new Cut(Wedge.NONE, 0);
        for (int low = LEAST_TILT; low < RIGHT_ANGLE; low++) {
            for (int high = LEAST_TILT; high < RIGHT_ANGLE; high++) {
                if (explained[low][high] > best.explained()) {
                    best = new Cut(new Wedge(-low, high, axis), explained[low][high]);
                }
            }
        }
        return best;
    }
}
