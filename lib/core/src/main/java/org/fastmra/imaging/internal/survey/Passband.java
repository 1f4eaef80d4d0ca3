package org.fastmra.imaging.internal.survey;

import org.fastmra.imaging.internal.Frequencies;

/**
 * How far out the boxes have power of their own. Beyond a low-pass filter there is only rounding, and what the edge of
 * the box or of a mask spills from lower frequencies. That shows the shape of the box, and nothing of the tomogram.
 */
final class Passband {
    /** A sharp edge round the box moves 3 / (4π² d²) of a shell's power to the shell d steps away. */
    private static final double SPILL = 3 / (4 * Math.PI * Math.PI);

    /** A shell counts if it has this many times what may have been spilled into it. */
    private static final double MARGIN = 3;

    private Passband() {}

    /** Returns the length at which the band ends, given the mean power of a frequency in each shell. */
    static double end(Frequencies frequencies, double[] power) {
        double[] steps = new double[frequencies.size() / 2];
        for (Frequencies.Shell shell : frequencies.shells()) {
            if (shell.length() < steps.length) {
                steps[(int) shell.length()] += shell.count() * power[shell.index()];
            }
        }
        int last = steps.length - 1;
        while (last > 0 && steps[last] < MARGIN * spilled(steps, last)) {
            last--;
        }
        return last == steps.length - 1 ? frequencies.size() / 2.0 : last + 1;
    }

    private static double spilled(double[] steps, int into) {
        double sum = 0;
        for (int from = 0; from < into; from++) {
            sum += SPILL * steps[from] / ((into - from) * (into - from));
        }
        return sum;
    }
}
