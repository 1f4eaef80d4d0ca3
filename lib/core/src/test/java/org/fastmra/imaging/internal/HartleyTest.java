package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HartleyTest {
    @ParameterizedTest
    @CsvSource({"8, 3", "9, 3", "18, 2", "35, 2"})
    void isTheSumOverCosinePlusSineAndItsOwnInverse(int size, int dimensions) {
        Hartley hartley = new Hartley(size, dimensions);
        Random random = new Random(1);
        float[] values = new float[hartley.length()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        float[] transform = values.clone();
        hartley.apply(transform);
        for (int k = 0; k < values.length; k++) {
            double sum = 0;
            for (int v = 0; v < values.length; v++) {
                int steps = k % size * (v % size) + k / size % size * (v / size % size);
                steps += k / size / size * (v / size / size);
                double angle = 2 * Math.PI * steps / size;
                sum += values[v] * (Math.cos(angle) + Math.sin(angle));
            }
            assertThat((double) transform[k]).isCloseTo(sum / Math.sqrt(values.length), within(1e-5));
        }
        hartley.apply(transform);
        assertThat(transform).containsExactly(values, within(1e-5f));
    }
}
