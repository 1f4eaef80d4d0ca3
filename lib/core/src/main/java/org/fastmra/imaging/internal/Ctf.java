package org.fastmra.imaging.internal;

import org.fastmra.particles.internal.TiltSeries;

/**
 * The filter of a tilt image, in RELION's convention: scale × sin(πλ Δf k² − (π/2) Cs λ³ k⁴ + phase shift + asin Q₀) ×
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
        double wavelength = wavelength(series.voltage());
        double defocus = (tilt.defocusU() + tilt.defocusV()) / 2 + series.defocusSlope() * depth;
        double astigmatism = Math.PI * wavelength * (tilt.defocusU() - tilt.defocusV()) / 2 * step * step;
        double straight = astigmatism * Math.cos(2 * tilt.defocusAngle());
        double diagonal = 2 * astigmatism * Math.sin(2 * tilt.defocusAngle());
        double aberration = Math.PI / 2 * 1e7 * series.aberration() * Math.pow(wavelength, 3);
        double offset = tilt.phaseShift() + Math.asin(series.amplitudeContrast());
        float[] filter = new float[frequencies.count()];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double squared = shell.length() * step * shell.length() * step;
            double phase = Math.PI * wavelength * defocus * squared - aberration * squared * squared + offset;
            double damage = series.decayPerDose() > 0
                    ? series.decayPerDose() * squared / 4
                    : 1 / (2 * criticalDoses[shell.index()]);
            double envelope = tilt.scale() * Math.exp(-tilt.dose() * damage - tilt.bFactor() * squared / 4);
            for (int k = shell.first(); k < shell.end(); k++) {
                int x = frequencies.x(k);
                int y = frequencies.y(k);
                filter[k] = (float) (envelope * Math.sin(phase + straight * (x * x - y * y) + diagonal * x * y));
            }
        }
        return filter;
    }
}
