package org.fastmra.imaging.internal.sorting;

import java.util.OptionalDouble;
import org.fastmra.imaging.internal.expansion.Ball;

/**
 * What a user has said of the picks, in working voxels.
 *
 * @param shift how far a pick may be off
 * @param diameter the molecule's, if it is not to be measured
 */
public record Limits(double shift, OptionalDouble diameter) {
    /** Room around a molecule, for the ball's functions to fall to zero in. */
    static final double MARGIN = 3;

    /** A shift has reached its limit at this share of it, since it is drawn a little towards the pick. */
    private static final double AT_LIMIT = 0.9;

    public boolean isReachedBy(double length) {
        return shift > 0 && length > AT_LIMIT * shift;
    }

    /** Returns the ball for a molecule of the stated diameter, or else of this one. */
    Ball ball(Ball any, double measured) {
        return any.across(diameter.orElse(measured) + MARGIN);
    }
}
