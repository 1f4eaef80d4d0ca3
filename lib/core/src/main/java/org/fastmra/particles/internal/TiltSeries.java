package org.fastmra.particles.internal;

import java.util.List;

/**
 * The geometry and the optics of one tomogram.
 *
 * @param voltage in kV
 * @param aberration the spherical aberration in mm
 * @param defocusSlope the defocus that a particle gains for each Å of depth: the hand, times a slope near 1
 * @param decayPerDose a B factor in Å² for each e/Å², or 0 for the usual dose weights
 */
public record TiltSeries(
        String name,
        double voltage,
        double aberration,
        double amplitudeContrast,
        double defocusSlope,
        double decayPerDose,
        List<Tilt> tilts) {

    /**
     * One exposure. Lengths are in Å and angles in radians.
     *
     * @param axes as rows, the image's x and y and the beam's direction, in the tomogram's frame
     * @param defocusU at the tomogram's centre, along {@code defocusAngle}; positive for underfocus
     * @param dose in e/Å², before this exposure
     */
    public record Tilt(
            double[][] axes,
            double defocusU,
            double defocusV,
            double defocusAngle,
            double phaseShift,
            double scale,
            double bFactor,
            double dose) {}
}
