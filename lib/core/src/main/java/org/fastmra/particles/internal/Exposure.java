package org.fastmra.particles.internal;

/**
 * What sets the CTF of one image. Lengths are in Å and angles in radians.
 *
 * @param voltage in kV
 * @param aberration the spherical aberration in mm
 * @param defocusU along {@code defocusAngle}; positive for underfocus
 * @param bFactor in Å²
 */
public record Exposure(
        double voltage,
        double aberration,
        double amplitudeContrast,
        double defocusU,
        double defocusV,
        double defocusAngle,
        double phaseShift,
        double scale,
        double bFactor) {}
