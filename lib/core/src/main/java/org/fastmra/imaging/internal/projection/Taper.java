package org.fastmra.imaging.internal.projection;

import java.io.Serializable;

/**
 * The share of each frequency's log-likelihood that a posterior heeds. Coarse shapes have few local maxima.
 *
 * @param edge where the share has halved, in cycles across the box
 * @param height the share at low frequencies, which is below 1 where images are so clean that no pose would be in doubt
 */
record Taper(double edge, double height) implements Serializable {
    static final Taper NONE = new Taper(Double.POSITIVE_INFINITY, 1);

    /** For each cycle across the box. A steeper edge would spread a projection beyond its disc. */
    private static final double SLOPE = 2;

    /** It keeps products from being denormal, and slow. */
    private static final double FLOOR = 1e-4;

    double at(double frequency) {
        return height * Math.max(FLOOR, 1 / (1 + Math.exp(SLOPE * (frequency - edge))));
    }
}
