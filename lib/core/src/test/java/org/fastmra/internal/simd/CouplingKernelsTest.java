package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CouplingKernelsTest {
    @ParameterizedTest
    @CsvSource({"1, 3", "2, 6", "17, 15"})
    void twinsAgree(int count, int columns) {
        Random random = new Random(count);
        float[] bands = new float[60 * Simd.TILE];
        for (int i = 0; i < bands.length; i++) {
            bands[i] = (float) random.nextGaussian();
        }
        CouplingKernels.Terms terms = new CouplingKernels.Terms(
                Arrays.copyOf(bands, count),
                random.ints(count, 0, 40).map(row -> row * Simd.TILE).toArray(),
                random.ints(count, 0, 40).map(row -> row * Simd.TILE).toArray());
        float[] vector = bands.clone();
        float[] scalar = bands.clone();
        Simd.load(CouplingKernels.class, "VectorCouplingKernels")
                .couple(terms, bands, 3 * Simd.TILE, columns, vector, Simd.TILE);
        new ScalarCouplingKernels().couple(terms, bands, 3 * Simd.TILE, columns, scalar, Simd.TILE);
        assertThat(vector).containsExactly(scalar, within(1e-5f)).isNotEqualTo(bands);
    }
}
