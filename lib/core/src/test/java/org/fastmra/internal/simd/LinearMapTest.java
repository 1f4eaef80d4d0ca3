package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinearMapTest {
    @Test
    void aMapTooDeepForOneBlockOverwritesWithTheWholeSum() {
        int depth = 2500;
        int height = 13;
        Random random = new Random(1);
        float[] in = new float[depth * Simd.TILE];
        for (int i = 0; i < in.length; i++) {
            in[i] = (float) random.nextGaussian();
        }
        LinearMap.Weights weights = (output, input) -> Math.sin(output + 0.37 * input);
        float[] out = new float[height * Simd.TILE];
        Arrays.fill(out, 1000);

        new LinearMap(List.of(LinearMap.Part.of(LinearMap.rows(0, height, 1), LinearMap.rows(0, depth, 1), weights)))
                .apply(in, 0, out, 0);

        for (int i = 0; i < out.length; i++) {
            double sum = 0;
            for (int input = 0; input < depth; input++) {
                sum += weights.at(i / Simd.TILE, input) * in[input * Simd.TILE + i % Simd.TILE];
            }
            assertThat((double) out[i]).isCloseTo(sum, within(1e-3));
        }
    }

    @Test
    void anOutputWithNoInputIsZeroInEveryRepeat() {
        Rows out = Rows.allocate(4);
        out.fill(4, 1);

        new LinearMap(List.of(LinearMap.Part.of(new int[] {1}, new int[0], (i, p) -> 1)
                        .repeated(2, 2, 0)))
                .apply(out, out);

        assertThat(out.lane(Simd.TILE - 1, 4)).containsExactly(1, 0, 1, 0);
    }
}
