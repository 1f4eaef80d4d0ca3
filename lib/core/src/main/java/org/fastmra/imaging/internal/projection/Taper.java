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

    double at(double frequency) {
        // The floor keeps products from being denormal.
        return height * Math.max(1e-4, 1 / (1 + Math.exp(SLOPE * (frequency - edge))));
    }

    private static final double SLOPE = Tune.d("slope", 2);
}
