package org.fastmra.bench;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Wall times, in seconds. */
final class Timing {
    private Timing() {}

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) * 1e-9;
    }

    /** Runs the sides in turn, so that a machine that slows down slows them alike, and returns each one's median. */
    static double[] alternate(int repeats, DoubleSupplier... sides) {
        double[][] seconds = new double[sides.length][repeats];
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (int side = 0; side < sides.length; side++) {
                seconds[side][repeat] = sides[side].getAsDouble();
            }
        }
        return Arrays.stream(seconds).mapToDouble(Timing::median).toArray();
    }

    static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
