package org.fastmra.imaging.internal.projection;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How finely an E-step looks: at which frequencies, and at how many poses and shifts. Lengths are in boxes. The grid is laid
 * anew at random for every batch, so its errors blur a map a little and do not bend it. That is why it can be so coarse.
 */
final class Level implements Serializable {
    /** How many of an image's likeliest shifts are tried. It is the height of the fastest product. */
    static final int TRIALS = 10;

    private static final long serialVersionUID = 1;

    private final int size;
    private final double radius;
    private final int views;
    private final int turns;
    private final double shiftStep;
    private transient @Nullable DiscBasis basis;

    private Level(int size, double radius, int views, int turns, double voxelsAShift) {
        this.size = size;
        this.radius = radius;
        this.views = views;
        this.turns = turns;
        this.shiftStep = voxelsAShift / size;
    }

    /** Returns the level of the first steps, for maps within this radius. */
    static Level coarse(int workingSize, double radius) {
        return new Level(Math.min(workingSize, 20), radius, 96, 40, 0.74);
    }

    /** Returns the level of all later steps. Hollow and round molecules show their shape only here. */
    static Level fine(int workingSize, double radius) {
        return new Level(Math.min(workingSize, 28), radius, 160, 48, 0.875);
    }

    /** Returns the voxels an axis of its maps. */
    int size() {
        return size;
    }

    /** Returns the end of its band, in cycles across the box. */
    double limit() {
        return (size - 1) / 2.0;
    }

    double radius() {
        return radius;
    }

    /** Returns a multiple of every tile width. */
    int views() {
        return views;
    }

    /** Returns the turns in the plane, a multiple of 4. */
    int turns() {
        return turns;
    }

    double shiftStep() {
        return shiftStep;
    }

    synchronized DiscBasis basis() {
        if (basis == null) {
            basis = new DiscBasis(new Band(limit()), radius);
        }
        return basis;
    }
}
