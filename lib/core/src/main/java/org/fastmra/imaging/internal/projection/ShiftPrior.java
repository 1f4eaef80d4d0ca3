package org.fastmra.imaging.internal.projection;

import java.io.Serializable;
import org.fastmra.imaging.internal.Shift;

/**
 * How far off the picks are, in boxes: Student's distribution in the plane, since a few are far off.
 *
 * @param spread the standard deviation along an axis
 * @param reach the longest shift
 */
record ShiftPrior(double spread, double reach) implements Serializable {
    private static final double FREEDOM = 10;

    /** Picks that are centred exactly must still be able to follow the map. */
    private static final double LEAST_SPREAD = 0.005;

    ShiftPrior {
        spread = Math.max(spread, LEAST_SPREAD);
    }

    /** Returns the logarithm of the density, over that at zero. */
    double logDensity(Shift shift) {
        return -(FREEDOM + 2) / 2 * Math.log1p(shift.dot(shift) / ((FREEDOM - 2) * spread * spread));
    }

    /** Returns the nearest shift that is allowed. */
    Shift within(Shift shift) {
        return shift.length() > reach ? shift.times(reach / shift.length()) : shift;
    }

    /** Returns the factor of −shift that is the gradient of {@link #logDensity}. */
    double stiffness(Shift shift) {
        return (FREEDOM + 2) / ((FREEDOM - 2) * spread * spread + shift.dot(shift));
    }
}
