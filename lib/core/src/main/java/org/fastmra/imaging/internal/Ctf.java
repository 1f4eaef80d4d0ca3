package org.fastmra.imaging.internal;

import org.fastmra.particles.internal.Exposure;
import org.fastmra.particles.internal.TiltSeries;

/**
 * The filter of an image, in RELION's convention: scale × sin(πλ Δf k² − (π/2) Cs λ³ k⁴ + phase shift + asin Q₀) ×
 * dose weight. It is positive at low frequencies, and Δf is positive for underfocus. Immutable.
 */
final class Ctf {
    private final Frequencies frequencies;
    private final double step;
    private final double[] criticalDoses;

    /** Takes the side of the particles' box in Å. */
    Ctf(Frequencies frequencies, double boxLength) {
        this.frequencies = frequencies;
        this.step = 1 / boxLength;
        // Grant and Grigorieff's fit, in e/Å².
        this.criticalDoses = frequencies.shells().stream()
                .mapToDouble(shell -> 0.245 * Math.pow(shell.length() * step, -1.665) + 2.81)
                .toArray();
    }

    /** Returns the relativistic wavelength in Å at a voltage in kV. */
    static double wavelength(double voltage) {
        double volts = 1000 * voltage;
        return 12.2643247 / Math.sqrt(volts * (1 + 0.978466e-6 * volts));
    }

    /** Returns the filter at each working frequency, for a particle so many Å further along the beam than the centre. */
    float[] of(TiltSeries series, TiltSeries.Tilt tilt, double depth) {
        double further = series.defocusSlope() * depth;
        Exposure exposure = new Exposure(
                series.voltage(),
                series.aberration(),
                series.amplitudeContrast(),
                tilt.defocusU() + further,
                tilt.defocusV() + further,
                tilt.defocusAngle(),
                tilt.phaseShift(),
                tilt.scale(),
                tilt.bFactor() + Math.max(0, series.decayPerDose()) * tilt.dose());
        return of(exposure, series.decayPerDose() > 0 ? 0 : tilt.dose());
    }

    /** Returns the filter of a single-particle image, whose frames were weighted for their dose before they were summed. */
    float[] of(Exposure exposure) {
        return of(exposure, 0);
    }

    private float[] of(Exposure exposure, double dose) {
        double wavelength = wavelength(exposure.voltage());
        double defocus = (exposure.defocusU() + exposure.defocusV()) / 2;
        double astigmatism = Math.PI * wavelength * (exposure.defocusU() - exposure.defocusV()) / 2 * step * step;
        double straight = astigmatism * Math.cos(2 * exposure.defocusAngle());
        double diagonal = 2 * astigmatism * Math.sin(2 * exposure.defocusAngle());
        double aberration = Math.PI / 2 * 1e7 * exposure.aberration() * Math.pow(wavelength, 3);
        double offset = exposure.phaseShift() + Math.asin(exposure.amplitudeContrast());
        float[] filter = new float[frequencies.count()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double squared = shell.length() * step * shell.length() * step;
            double phase = Math.PI * wavelength * defocus * squared - aberration * squared * squared + offset;
            double decay = dose / (2 * criticalDoses[shell.index()]) + exposure.bFactor() * squared / 4;
            double envelope = exposure.scale() * Math.exp(-decay);
            for (int k = shell.first(); k < shell.end(); k++) {
                int x = frequencies.x(k);
                int y = frequencies.y(k);
                filter[k] = (float) (envelope * Math.sin(phase + straight * (x * x - y * y) + diagonal * x * y));
            }
        }
        return filter;
    }
}
