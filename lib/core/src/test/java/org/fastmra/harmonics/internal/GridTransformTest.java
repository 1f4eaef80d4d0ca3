package org.fastmra.harmonics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.internal.simd.Floats;
import org.fastmra.internal.simd.Rows;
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
    @CsvSource({"8,3,12,6,false", "7,4,5,6,false", "4,1,10,1,false", "1,1,1,3,false", "32,2,4,4,false", "8,7,16,6,true"
    })
    void valuesAreTheDirectSums(int alphas, int betas, int gammas, int scored, boolean tapers) {
        GridTransform transform = new GridTransform(new Grid(alphas, betas, gammas, tapers), scored, L, L);
        float[] matrices = gaussians(ENTRIES);
        transform.load(Rows.of(matrices));
        for (int beta = 0; beta < betas; beta++) {
            Rows slice = transform.slice(beta);
            for (int row = 0; row < transform.sliceSize(beta); row++) {
                double[] wigner =
                        Wigner.matrices(scored, transform.rotation(beta, row)).flatten();
                int lane = row % TILE;
                double direct = IntStream.range(1, wigner.length)
                        .mapToDouble(e -> wigner[e] * matrices[e * TILE + lane])
                        .sum();
                assertThat((double) slice.get(row, lane)).isCloseTo(direct, within(2e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8,7,12,false", "9,4,6,false", "8,7,16,true"})
    void theAdjointIdentityHolds(int alphas, int betas, int gammas, boolean tapers) {
        GridTransform transform = new GridTransform(new Grid(alphas, betas, gammas, tapers), L, 1, L);
        float[] matrices = gaussians(ENTRIES);
        float[] onGrid = new float[TILE];
        transform.load(Rows.of(matrices));
        for (int beta = 0; beta < betas; beta++) {
            Rows slice = transform.slice(beta);
            float[] weights = gaussians(transform.sliceSize(beta));
            Simd.KERNELS.dot(slice, Rows.of(weights), transform.sliceSize(beta), onGrid);
            Rows.of(weights).copyTo(slice, transform.sliceSize(beta));
            transform.absorb(beta);
        }
        float[] back = new float[matrices.length];
        transform.store(Rows.of(back));
        float[] onMatrices = new float[TILE];
        Simd.KERNELS.dot(Rows.of(matrices), Rows.of(back), ENTRIES, onMatrices);
        assertThat(onMatrices).containsExactly(onGrid, within(2e-3f));
    }

    @Test
    void aGridOfThirteenBySevenByThirteenIntegratesDegreeTwelve() {
        GridTransform transform = new GridTransform(new Grid(13, 7, 13), 1, 1, 12);
        for (int beta = 0; beta < 7; beta++) {
            transform.slice(beta).fill(transform.sliceSize(beta), (float) transform.weight(beta));
            transform.absorb(beta);
        }
        float[] integrals = new float[Wigner.entriesBelow(13) * TILE];
        Arrays.fill(integrals, TILE, integrals.length, 1);
        transform.store(Rows.of(integrals));
        assertThat(Floats.gap(integrals, new float[integrals.length])).isLessThan(1e-6);
    }
}
