package org.fastmra.tomo.internal;

import java.util.Optional;

/**
 * What a user asks of a simulation.
 *
 * @param tilts empty for the format's own default
 * @param colour the exponent by which the noise's power falls
 * @param shift the largest shift along an axis, in voxels
 */
public record Settings(double snr, Optional<TiltRange> tilts, double colour, double shift, long seed, Picking picking) {
    /** Returns the tilts that volumes are cut to, which by default is all of them. */
    public TiltRange wedge() {
        return tilts.orElse(TiltRange.FULL);
    }

    /** Returns the range of a tilt series, which by default is ±60°. */
    public TiltRange series() {
        return tilts.orElse(TiltRange.USUAL);
    }

    /** Returns the noise's relative amplitude at a frequency in cycles a box. */
    double noiseAmplitude(double frequency) {
        return Math.pow(1 + frequency / 4, -colour / 2);
    }
}
