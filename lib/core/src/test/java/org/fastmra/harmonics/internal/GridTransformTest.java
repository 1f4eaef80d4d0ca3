package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.internal.simd.Floats;
import org.fastmra.internal.simd.Simd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTransformTest {
    private static final int TILE = Simd.TILE;
    private static final int L = 6;
    private static final int ENTRIES = Wigner.entriesBelow(L + 1);

    private final Random random = new Random(1);

    private float[] gaussians(int rows) {
        float[] values = new float[rows * TILE];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({"8,3,12,6", "7,4,5,6", "4,1,10,1", "1,1,1,3", "32,2,4,4"})
    void valuesAreTheDirectSums(int alphas, int betas, int gammas, int scored) {
        GridTransform transform = new GridTransform(new Grid(alphas, betas, gammas), scored, L, L);
        float[] matrices = gaussians(ENTRIES);
        transform.load(matrices, 0);
        for (int beta = 0; beta < betas; beta++) {
            float[] slice = transform.slice(beta);
            for (int row = 0; row < transform.sliceSize(); row++) {
                double[] wigner =
                        Wigner.matrices(scored, transform.rotation(beta, row)).flatten();
                int lane = row % TILE;
                double direct = IntStream.range(1, wigner.length)
                        .mapToDouble(e -> wigner[e] * matrices[e * TILE + lane])
                        .sum();
                assertThat((double) slice[row * TILE + lane]).isCloseTo(direct, within(2e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8,7,12", "9,4,6"})
    void theAdjointIdentityHolds(int alphas, int betas, int gammas) {
        GridTransform transform = new GridTransform(new Grid(alphas, betas, gammas), L, 1, L);
        float[] matrices = gaussians(ENTRIES);
        float[] onGrid = new float[TILE];
        transform.load(matrices, 0);
        for (int beta = 0; beta < betas; beta++) {
            float[] slice = transform.slice(beta);
            float[] weights = gaussians(transform.sliceSize());
            Simd.KERNELS.dot(slice, 0, weights, 0, transform.sliceSize(), onGrid);
            System.arraycopy(weights, 0, slice, 0, weights.length);
            transform.absorb(beta);
        }
        float[] back = new float[matrices.length];
        transform.store(back, 0);
        float[] onMatrices = new float[TILE];
        Simd.KERNELS.dot(matrices, 0, back, 0, ENTRIES, onMatrices);
        assertThat(onMatrices).containsExactly(onGrid, within(2e-3f));
    }

    @Test
    void aGridOfThirteenBySevenByThirteenIntegratesDegreeTwelve() {
        GridTransform transform = new GridTransform(new Grid(13, 7, 13), 1, 1, 12);
        for (int beta = 0; beta < 7; beta++) {
            Arrays.fill(transform.slice(beta), (float) transform.weight(beta));
            transform.absorb(beta);
        }
        float[] integrals = new float[Wigner.entriesBelow(13) * TILE];
        Arrays.fill(integrals, TILE, integrals.length, 1);
        transform.store(integrals, 0);
        assertThat(Floats.gap(integrals, new float[integrals.length])).isLessThan(1e-6);
    }
}
