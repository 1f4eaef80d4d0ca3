package org.fastmra.tomo.internal;

import java.util.SplittableRandom;

/** The random numbers of each particle. They depend on the seed and its index alone, so every format has its pose. */
final class Draws {
    private final long[] seeds;
    private final double largestShift;

    Draws(int count, Settings settings) {
        this.seeds = new SplittableRandom(settings.seed()).longs(count).toArray();
        this.largestShift = settings.shift();
    }

    int count() {
        return seeds.length;
    }

    /** Returns rot, tilt and psi in radians, uniform over all orientations. */
    double[] angles(int index) {
        SplittableRandom random = new SplittableRandom(seeds[index]);
        return new double[] {
            random.nextDouble(-Math.PI, Math.PI),
            Math.acos(random.nextDouble(-1, 1)),
            random.nextDouble(-Math.PI, Math.PI)
        };
    }

    /** Returns the origin shift in voxels. */
    double[] shift(int index) {
        return new SplittableRandom(seeds[index] + 1)
                .doubles(3, -1, 1)
                .map(u -> u * largestShift + 0.0)
                .toArray();
    }

    SplittableRandom noise(int index) {
        return new SplittableRandom(seeds[index] + 2);
    }

    /** Returns the stream that places a particle in its tomogram. */
    SplittableRandom place(int index) {
        return new SplittableRandom(seeds[index] + 3);
    }
}
