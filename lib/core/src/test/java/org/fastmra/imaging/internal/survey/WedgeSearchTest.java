package org.fastmra.imaging.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Boxes;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WedgeSearchTest {
    private static final int PARTICLES = 512;
    private static final Frequencies FREQUENCIES = new Frequencies(32, 3);

    /** Searches noise that falls with the shell, and is so many times weaker beyond −40° and 55° of tilt. */
    private static Optional<Wedge> search(int axis, double inWedge) {
        int count = FREQUENCIES.count();
        double[] amplitudes = new double[count];
        for (int i = 0; i < count; i++) {
            double[] k = FREQUENCIES.vector(i);
            double across = k[0] * Math.cos(Math.toRadians(axis)) + k[1] * Math.sin(Math.toRadians(axis));
            double tilt = k[2] == 0 ? 0 : Math.toDegrees(Math.atan(k[2] / across));
            amplitudes[i] = Math.sqrt((tilt < -40 || tilt > 55 ? inWedge : 1) / (1 + FREQUENCIES.along(i, k)));
        }
        Random random = new Random(1);
        Contrast contrast = new Contrast(FREQUENCIES);
        float[] mean = new float[count];
        for (int particle = 0; particle < PARTICLES; particle++) {
            float[] data = new float[2 * count];
            for (int i = 0; i < data.length; i++) {
                data[i] = (float) (amplitudes[i % count] * random.nextGaussian());
            }
            float[] own = contrast.of(Boxes.samples(new Samples.Part(0, data, new float[count])), Rotation.identity());
            for (int i = 0; i < count; i++) {
                mean[i] += own[i] / PARTICLES;
            }
        }
        return new WedgeSearch(FREQUENCIES).find(mean, PARTICLES);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 0.9", "90, 0", "90, 0.9", "35, 0", "-70, 0.5"})
    void findsAWedgeAboutAnyAxisWhetherEmptyOrFullOfNoise(int axis, double inWedge) {
        Wedge found = search(axis, inWedge).orElseThrow();
        assertThat(found.axis()).isEqualTo(axis);
        assertThat(found.min()).isBetween(-42.0, -38.0);
        assertThat(found.max()).isBetween(53.0, 57.0);
    }

    @Test
    void findsNoneInAnEvenSpectrum() {
        assertThat(search(0, 1)).isEmpty();
    }
}
