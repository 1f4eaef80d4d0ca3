package org.fastmra.imaging.internal.matching;

import org.fastmra.imaging.internal.Shift;

/**
 * The shifts that a particle may have: those within {@code limit} of a centre, with a Gaussian prior about it. */
public record Leeway(Shift centre, double limit) {
    /** Picks are taken to be spread so widely that the limit is this many standard deviations. */
    private static final double DEVIATIONS = 2.5;

    /** Returns the prior's variance along each axis. */
    double variance() {
        return Math.pow(limit / DEVIATIONS, 2);
    }

    /** Returns the nearest shift that is allowed. */
    public Shift clamp(Shift shift) {
        Shift step = shift.minus(centre);
        return step.length() > limit ? centre.plus(step.times(limit / step.length())) : shift;
    }

    /** Returns the same for a particle that has been moved already. */
    Leeway after(Shift move) {
        return new Leeway(centre.minus(move), limit);
    }
}
