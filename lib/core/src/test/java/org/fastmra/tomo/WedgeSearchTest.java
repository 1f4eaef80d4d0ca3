package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WedgeSearchTest {
    private static final int PARTICLES = 512;
    private static final Frequencies FREQUENCIES = new Frequencies(32);

    /** Returns a mean power that falls with the shell, and is so many times weaker beyond −40° and 55° of tilt. */
    private static double[] power(int across, double inWedge) {
        Random random = new Random(1);
        double[] power = new double[FREQUENCIES.count()];
        for (int i = 0; i < power.length; i++) {
            var k = FREQUENCIES.vector(i);
            double tilt = k[2] == 0 ? 0 : Math.toDegrees(Math.atan((double) k[2] / k[across]));
            double level = (tilt < -40 || tilt > 55 ? inWedge : 1) / (1 + k[0] * k[0] + k[1] * k[1] + k[2] * k[2]);
            power[i] = level * (1 + random.nextGaussian() / Math.sqrt(PARTICLES));
        }
        return power;
    }

    @ParameterizedTest
    @CsvSource({"Y, 0, 0", "Y, 0, 0.9", "X, 1, 0", "X, 1, 0.9"})
    void findsAWedgeAboutEitherAxisWhetherEmptyOrFullOfNoise(Wedge.Axis axis, int across, double inWedge) {
        Wedge found =
                WedgeSearch.find(FREQUENCIES, power(across, inWedge), PARTICLES).orElseThrow();
        assertThat(found.axis()).isEqualTo(axis);
        assertThat(found.min()).isBetween(-42.0, -38.0);
        assertThat(found.max()).isBetween(53.0, 57.0);
    }

    @Test
    void findsNoneInAnEvenSpectrum() {
        assertThat(WedgeSearch.find(FREQUENCIES, power(0, 1), PARTICLES)).isEmpty();
    }
}
