package org.fastmra.data.internal;

import java.util.Arrays;

/** What a pass gives: its sums over all observations, which the caller may overwrite, and each one's state. */
public record Tally(double[] sums, StateTable states) {
    /** Reads the form that checkpoints and executors use: the sums, and then the rows. */
    public static Tally unpack(double[] packed, long count, int width) {
        int length = Math.toIntExact(packed.length - count * width);
        return new Tally(
                Arrays.copyOf(packed, length),
                new StateTable(count, width, Arrays.copyOfRange(packed, length, packed.length)));
    }

    double[] packed() {
        return states.after(sums);
    }

    /** Returns the sums' mean per observation. */
    public double[] means() {
        double[] means = new double[sums.length];
        Arrays.setAll(means, i -> sums[i] / (double) states.count());
        return means;
    }
}
