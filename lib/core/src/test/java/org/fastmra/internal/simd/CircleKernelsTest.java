package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CircleKernelsTest {
    private static final int TILE = Simd.TILE;

    private final CircleKernels vector = Simd.load(CircleKernels.class, "VectorCircleKernels");
    private final CircleKernels scalar = new ScalarCircleKernels();

    @ParameterizedTest
    @CsvSource({
        "2, 1, 1, 1",
        "6, 2, 5, 1",
        "48, 5, 5, 0.1",
        "50, 6, 3, 1",
        "1000, 5, 5, 30",
        "1000, 0, 2, 1",
        "202, 11, 16, 3",
        "260, 64, 64, 0.5",
        "64, 3, 12, 1e-4"
    })
    void twinsAgree(int angles, int scored, int wanted, double size) {
        AngleGrid grid = new AngleGrid(angles, Math.max(scored, wanted));
        float[] series = series(grid, scored, size);
        float[][] sums = new float[2][series.length];
        float[][] peaks = new float[2][TILE];
        vector.weigh(grid, series, scored, wanted, sums[0], peaks[0]);
        scalar.weigh(grid, series, scored, wanted, sums[1], peaks[1]);

        // A score is rounded in proportion to its size, and that is the relative error of its weight.
        float tolerance = (float) (2e-6 + 5e-7 * size * scored);
        assertThat(peaks[0]).containsExactly(peaks[1], within(2 * tolerance));
        for (int at = 0; at < (2 * wanted + 2) * TILE; at++) {
            if (at / TILE != 1) {
                assertThat(sums[0][at])
                        .as("row %d", at / TILE)
                        .isCloseTo(sums[1][at], within(tolerance * sums[1][at % TILE]));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 13})
    void hugeScoresLeaveOneAngle(int scored) {
        AngleGrid grid = new AngleGrid(100, scored);
        float[] series = series(grid, scored, 1e25);
        float[] sums = new float[series.length];
        vector.weigh(grid, series, scored, scored, sums, new float[TILE]);
        for (int lane = 0; lane < TILE; lane++) {
            assertThat(sums[lane]).isCloseTo(1, within(1e-6f));
            assertThat(Math.hypot(sums[2 * TILE + lane], sums[3 * TILE + lane])).isCloseTo(1, within(1e-6));
        }
    }

    private static float[] series(AngleGrid grid, int scored, double size) {
        Random random = new Random(scored);
        float[] series = new float[2 * grid.frequencies() * TILE];
        for (int at = 2 * TILE; at < (2 * scored + 2) * TILE; at++) {
            series[at] = (float) (size * random.nextGaussian());
        }
        return series;
    }
}
