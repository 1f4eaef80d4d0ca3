package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FineGridTest {
    private static final Rotation POSE = Rotation.ofEuler(0.4, 1.9, -2.2);

    private static float[] gaussian(int length, long seed) {
        Random random = new Random(seed);
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"16, 2", "15, 2", "16, 3"})
    void aTurnedPointHasTheTransformOfWhereItLands(int size, int dimensions) {
        float[] cube = new float[size * size * size];
        int centre = size / 2;
        cube[((centre + 1) * size + centre - 2) * size + centre + 1] = 1;
        double[] landed = POSE.apply(new double[] {1, -2, 1});
        Frequencies frequencies = new Frequencies(size, dimensions);
        int count = frequencies.count();
        float[] slice = new float[2 * count];
        new FineTransform(size, size / 2.0).load(cube).slice(frequencies, count, POSE.matrix(), slice, 0);
        double unit = Math.pow(size, -1.5);
        for (int k = 0; k < count; k++) {
            double phase = -2 * Math.PI * frequencies.along(k, landed) / size;
            assertThat(Math.hypot(slice[k] / unit - Math.cos(phase), slice[count + k] / unit - Math.sin(phase)))
                    .isLessThan(0.025);
        }
    }

    @ParameterizedTest
    @CsvSource({"12, 12", "13, 13", "16, 9"})
    void insertingIsTheAdjointOfSlicing(int size, int band) {
        Frequencies frequencies = new Frequencies(band, 2);
        int count = frequencies.count();
        float[] cube = gaussian(size * size * size, 1);
        float[] values = gaussian(2 * count, 2);
        float[] slice = new float[2 * count];
        FineTransform transform = new FineTransform(size, band / 2.0);
        transform.load(cube).slice(frequencies, count, POSE.matrix(), slice, 0);
        transform.grid().clear();
        transform.grid().insert(frequencies, count, POSE.matrix(), values, 0);
        assertThat(dot(transform.unload(), cube)).isCloseTo(2 * dot(slice, values), within(1e-3));
        assertThat(transform.unload()).containsOnly(0);
    }
}
