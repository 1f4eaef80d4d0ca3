package org.fastmra.data.internal;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.fastmra.internal.Checks;

/**
 * A user's distribution of rotations, each given by {@code angles} numbers. Its draws are held, and not made again as
 * they are read: a user's function can be edited, cannot be sent to executors, and has no fingerprint.
 */
public record RotationLaw(int angles, Function<Random, double[]> draw) {
    /** Returns the first {@code count} draws of a seed. */
    public HeldRows draws(long count, long seed) {
        Checks.fitsHeap("Holding the rotations of " + count + " observations", count * angles * Float.BYTES);
        // Neighbouring seeds would give Random nearly the same first number.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        var rows = new HeldRows.Builder(angles);
        for (long i = 0; i < count; i++) {
            double[] drawn = draw.apply(random);
            for (int j = 0; j < angles; j++) {
                if (!Double.isFinite(drawn[j])) {
                    throw new IllegalArgumentException(
                            "The distribution gave the angle " + drawn[j] + " in draw " + i + "; give finite angles.");
                }
                // A float holds a small angle best.
                drawn[j] = Math.IEEEremainder(drawn[j], 2 * Math.PI);
            }
            rows.add(drawn);
        }
        return rows.build();
    }
}
