package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoxTransformTest {
    @ParameterizedTest
    @CsvSource({"16, 16, 3", "15, 15, 3", "20, 9, 3", "21, 10, 3", "16, 16, 2", "15, 15, 2", "41, 12, 2"})
    void isTheFourierSumOfTheMovedAndBinnedBox(int box, int size, int dimensions) {
        int length = (int) Math.pow(box, dimensions);
        int offset = 5;
        Random random = new Random(1);
        float[] values = new float[offset + length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        Frequencies few = new Frequencies(size, dimensions);
        double[] shift = {1.5, -0.25, dimensions == 3 ? 2 : 0};
        float[] spectrum = new BoxTransform(box, few).apply(values, offset, shift);
        for (int i = 0; i < few.count(); i += 7) {
            double[] sum = new double[2];
            for (int v = 0; v < length; v++) {
                int[] at = {v % box - box / 2, v / box % box - box / 2, v / box / box - box / 2};
                double cycles = few.along(i, new double[] {at[0] + shift[0], at[1] + shift[1], at[2] + shift[2]});
                double value = values[offset + v] * Math.pow(Math.sqrt(size) / box, 3);
                sum[0] += value * Math.cos(2 * Math.PI * cycles / box);
                sum[1] -= value * Math.sin(2 * Math.PI * cycles / box);
            }
            assertThat(new double[] {spectrum[i], spectrum[few.count() + i]}).containsExactly(sum, within(1e-5));
        }
    }
}
