package org.fastmra.imaging.internal.matching;

import org.fastmra.imaging.internal.Shift;

/**
 * The shifts that a particle may have: those within {@code limit} of a centre, with a Gaussian prior about it.
 *
 * @param variance along each axis
 */
public record Leeway(Shift centre, double variance, double limit) {
    /** Picks are taken to be spread so widely that the limit is this many standard deviations. */
    private static final double DEVIATIONS = 2.5;

    /** Returns the leeway of a pick of which only the limit is known. */
    public static Leeway within(Shift centre, double limit) {
        return new Leeway(centre, Math.pow(limit / DEVIATIONS, 2), limit);
    }

    /** Returns the nearest shift that is allowed. */
    public Shift clamp(Shift shift) {
        Shift step = shift.minus(centre);
        return step.length() > limit ? centre.plus(step.times(limit / step.length())) : shift;
    }

    /** Returns the same for a particle that has been moved already. */
    Leeway after(Shift move) {
        return new Leeway(centre.minus(move), variance, limit);
    }
}
