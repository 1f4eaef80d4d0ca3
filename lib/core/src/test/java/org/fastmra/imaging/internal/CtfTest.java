package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastmra.particles.internal.TiltSeries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CtfTest {
    /** Pixels of 2 Å, at which every term turns the phase by far more than the tolerance. */
    private static final double BOX_LENGTH = 64;

    /** The wavelengths are from tables. */
    @ParameterizedTest
    @CsvSource({"300, 0.0196875, 1, 0", "200, 0.0250793, -1, 0", "300, 0.0196875, -0.9, 4"})
    void isRelionsFormulaWithAstigmatismDepthAndDose(double voltage, double wavelength, double slope, double decay) {
        Frequencies frequencies = new Frequencies(32, 2);
        TiltSeries.Tilt tilt = new TiltSeries.Tilt(new double[3][3], 9000, 7000, 0.6, 0.3, 0.8, 20, 6);
        TiltSeries series = new TiltSeries("a", voltage, 2.7, 0.1, slope, decay, List.of(tilt));
        float[] filter = new Ctf(frequencies, BOX_LENGTH).of(series, tilt, 400);
        for (int i = 0; i < filter.length; i++) {
            double k = Math.hypot(frequencies.x(i), frequencies.y(i)) / BOX_LENGTH;
            double fromU = Math.atan2(frequencies.y(i), frequencies.x(i)) - 0.6;
            double defocus = 9000 * Math.pow(Math.cos(fromU), 2) + 7000 * Math.pow(Math.sin(fromU), 2) + slope * 400;
            double phase = Math.PI * wavelength * defocus * k * k
                    - Math.PI / 2 * 2.7e7 * Math.pow(wavelength, 3) * Math.pow(k, 4);
            double damage = decay > 0 ? decay * 6 * k * k / 4 : 6 / (2 * (0.245 * Math.pow(k, -1.665) + 2.81));
            double expected = 0.8 * Math.sin(phase + 0.3 + Math.asin(0.1)) * Math.exp(-damage - 20 * k * k / 4);
            assertThat((double) filter[i]).isCloseTo(expected, within(3e-4));
        }
    }
}
