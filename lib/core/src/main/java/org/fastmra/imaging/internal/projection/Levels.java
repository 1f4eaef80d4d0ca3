package org.fastmra.imaging.internal.projection;

/**
 * The three grids of poses, for a working size and a radius in boxes. Each is laid anew at random for every batch, so its
 * errors blur the map a little and do not bend it. That is why they can be so coarse.
 */
record Levels(int size, double radius) {
    /** Finer detail changes no pose by more than polishing mends. */
    private static final int LARGEST = 32;

    /** Views 18° apart, and shifts a third of the shortest wave. */
    Level coarse() {
        return level(20, 128, 40, 1 / 27.0);
    }

    /** Hollow and round molecules show their shape only here. */
    Level middle() {
        return level(28, 128, 48, 1 / 32.0);
    }

    /** Views 13° apart. */
    Level fine() {
        return level(LARGEST, 256, 64, 1 / 37.0);
    }

    private Level level(int wanted, int views, int turns, double shiftStep) {
        return new Level(Math.min(size, wanted), radius, views, turns, shiftStep);
    }
}
