package org.fastmra.imaging.internal.projection;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How finely an E-step looks: at which frequencies, and at how many poses and shifts. Lengths are in boxes. */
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

    /**
     * Describes a level.
     *
     * @param size the voxels an axis of its maps
     * @param radius that of the ball that holds them
     * @param views a multiple of every tile width
     * @param turns in the plane, a multiple of 4
     */
    Level(int size, double radius, int views, int turns, double shiftStep) {
        this.size = size;
        this.radius = radius;
        this.views = views;
        this.turns = turns;
        this.shiftStep = shiftStep;
    }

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

    int views() {
        return views;
    }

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
