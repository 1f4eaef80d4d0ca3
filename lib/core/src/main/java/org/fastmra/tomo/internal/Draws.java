package org.fastmra.tomo.internal;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The random numbers of each particle. They depend on the seed and its index alone, so every format has its pose. */
final class Draws {
    private final long[] seeds;
    private final double largestShift;
    private final Picking picking;

    Draws(int count, Settings settings) {
        this.seeds = new SplittableRandom(settings.seed()).longs(count).toArray();
        this.largestShift = settings.shift();
        this.picking = settings.picking();
    }

    int count() {
        return seeds.length;
    }

    /** Returns rot, tilt and psi in radians, uniform over the orientations whose view lies in the cone. */
    double[] angles(int index) {
        return angles(new SplittableRandom(seeds[index]), Math.cos(Math.toRadians(picking.cone())));
    }

    static double[] angles(SplittableRandom random, double leastCosine) {
        return new double[] {
            random.nextDouble(-Math.PI, Math.PI),
            Math.acos(random.nextDouble(leastCosine, 1)),
            random.nextDouble(-Math.PI, Math.PI)
        };
    }

    /** Returns the origin shift that the list gives, in voxels. */
    double[] shift(int index) {
        return new SplittableRandom(seeds[index] + 1)
                .doubles(3, -1, 1)
                .map(u -> u * largestShift + 0.0)
                .toArray();
    }

    /** Returns the origin shift that would centre the molecule. */
    double[] trueShift(int index) {
        SplittableRandom random = new SplittableRandom(seeds[index] + 4);
        return Arrays.stream(shift(index))
                .map(listed -> listed + picking.error() * random.nextGaussian())
                .toArray();
    }

    /** Returns the stream that says what a box holds. */
    SplittableRandom kind(int index) {
        return new SplittableRandom(seeds[index] + 5);
    }

    SplittableRandom noise(int index) {
        return new SplittableRandom(seeds[index] + 2);
    }

    /** Returns the stream that places a particle in its tomogram, or that gives its image a defocus. */
    SplittableRandom place(int index) {
        return new SplittableRandom(seeds[index] + 3);
    }
}
