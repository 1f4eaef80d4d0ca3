package org.fastmra.tomo.internal;

import java.util.Optional;

/**
 * What a user asks of a simulation.
 *
 * @param tilts empty for the format's own default
 * @param defoci empty for the usual ones
 * @param colour the exponent by which the noise's power falls
 * @param shift the largest shift along an axis, in voxels
 */
public record Settings(
        double snr,
        Optional<TiltRange> tilts,
        Optional<DefocusRange> defoci,
        double colour,
        double shift,
        long seed,
        Picking picking) {
    public static final Settings USUAL =
            new Settings(0.02, Optional.empty(), Optional.empty(), 0, 0, 1, Picking.PERFECT);

    public Settings withSnr(double value) {
        return new Settings(value, tilts, defoci, colour, shift, seed, picking);
    }

    public Settings withTilts(TiltRange value) {
        return new Settings(snr, Optional.of(value), defoci, colour, shift, seed, picking);
    }

    public Settings withDefoci(DefocusRange value) {
        return new Settings(snr, tilts, Optional.of(value), colour, shift, seed, picking);
    }

    public Settings withColour(double value) {
        return new Settings(snr, tilts, defoci, value, shift, seed, picking);
    }

    public Settings withShift(double value) {
        return new Settings(snr, tilts, defoci, colour, value, seed, picking);
    }

    public Settings withSeed(long value) {
        return new Settings(snr, tilts, defoci, colour, shift, value, picking);
    }

    public Settings withPicking(Picking value) {
        return new Settings(snr, tilts, defoci, colour, shift, seed, value);
    }

    /** Returns the tilts that volumes are cut to, which by default is all of them. */
    public TiltRange wedge() {
        return tilts.orElse(TiltRange.FULL);
    }

    /** Returns the range of a tilt series, which by default is ±60°. */
    public TiltRange series() {
        return tilts.orElse(TiltRange.USUAL);
    }

    /** Returns the defoci of single-particle images. */
    DefocusRange defocusRange() {
        return defoci.orElse(DefocusRange.USUAL);
    }

    /** Returns the deviation of the real and of the imaginary part of each frequency's noise, for a pixel's variance of total / box⁴. */
    float[] noise(HalfPlane plane, double total) {
        double power = 0;
        for (int i = 0; i < plane.count(); i++) {
            power += plane.copies(i) * Math.pow(noiseAmplitude(plane.radius(i)), 2);
        }
        double variance = total / power;
        float[] amplitude = new float[plane.count()];
        for (int i = 0; i < amplitude.length; i++) {
            amplitude[i] = (float) (noiseAmplitude(plane.radius(i)) * Math.sqrt(variance / plane.copies(i)));
        }
        return amplitude;
    }

    /** Returns the noise's relative amplitude at a frequency in cycles a box. */
    double noiseAmplitude(double frequency) {
        return Math.pow(1 + frequency / 4, -colour / 2);
    }
}
