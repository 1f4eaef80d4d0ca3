package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimators read third-order statistics of the noise, so those are tested along every axis of the counter. */
class NoiseTest {
    private static final int TILE = Simd.TILE;
    private static final int ROWS = 1024;
    private static final int OBSERVATIONS = 8192;
    private static final float[] NOISE = noise(1);
    private static final int COUNT = NOISE.length;

    /** Standard errors allowed; over the thousand or so statistics here, chance passes it once in 2,000 seeds. */
    private static final double BAR = 5;

    /** Returns the noise observation by observation. */
    private static float[] noise(long seed) {
        float[] values = new float[OBSERVATIONS * ROWS];
        int[] keys = new int[2 * TILE];
        for (int first = 0; first < OBSERVATIONS; first += TILE) {
            float[] tile = new float[ROWS * TILE];
            Noise.keys(seed, first, keys);
            Simd.KERNELS.addNoise(keys, 1, 0, Rows.of(tile), ROWS);
            for (int i = 0; i < tile.length; i++) {
                values[(first + i % TILE) * ROWS + i / TILE] = tile[i];
            }
        }
        return values;
    }

    private static void assertMean(String name, int count, double mean, double variance, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += term.applyAsDouble(i);
        }
        assertThat(sum / count).as(name).isCloseTo(mean, within(BAR * Math.sqrt(variance / count)));
    }

    @Test
    void momentsAreGaussian() {
        double[] moments = {1, 0, 1, 0, 3, 0, 15, 0, 105, 0, 945, 0, 10_395};
        for (int k = 1; k <= 6; k++) {
            int power = k;
            assertMean("moment " + k, COUNT, moments[k], moments[2 * k] - moments[k] * moments[k], i -> {
                double product = 1;
                for (int j = 0; j < power; j++) {
                    product *= NOISE[i];
                }
                return product;
            });
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 2, 3, 4, 4.5})
    void bothTailsAreGaussian(double bound) {
        double share = Erf.erfc(bound / Math.sqrt(2)) / 2;
        assertMean("upper", COUNT, share, share * (1 - share), i -> NOISE[i] > bound ? 1 : 0);
        assertMean("lower", COUNT, share, share * (1 - share), i -> NOISE[i] < -bound ? 1 : 0);
    }

    @Test
    void pairsAndTriplesAreIndependent() {
        int[] lags = {1, 2, 3, 30, 64, ROWS, ROWS + 1, 2 * ROWS, 16 * ROWS};
        int count = COUNT - 16 * ROWS;
        for (int a : lags) {
            assertMean("xy at " + a, count, 0, 1, i -> NOISE[i] * NOISE[i + a]);
            assertMean("xxy at " + a, count, 0, 2, i -> (NOISE[i] * NOISE[i] - 1) * NOISE[i + a]);
            assertMean("xyy at " + a, count, 0, 2, i -> NOISE[i] * (NOISE[i + a] * NOISE[i + a] - 1));
            assertMean("xxyy at " + a, count, 0, 4, i -> (NOISE[i] * NOISE[i] - 1) * (NOISE[i + a] * NOISE[i + a] - 1));
            for (int b : lags) {
                if (a < b) {
                    assertMean("xyz at " + a + ", " + b, count, 0, 1, i -> NOISE[i] * NOISE[i + a] * NOISE[i + b]);
                }
            }
        }
    }

    /** A bias tied to one counter would average out above, but not in an estimate. */
    @Test
    void noCoefficientHasABiasOfItsOwn() {
        for (int r = 0; r + 2 < ROWS; r += 3) {
            int row = r;
            assertMean("mean of " + r, OBSERVATIONS, 0, 1, j -> NOISE[j * ROWS + row]);
            assertMean(
                    "triple at " + r,
                    OBSERVATIONS,
                    0,
                    1,
                    j -> NOISE[j * ROWS + row] * NOISE[j * ROWS + row + 1] * NOISE[j * ROWS + row + 2]);
        }
    }

    @Test
    void neighbouringSeedsAreUnrelated() {
        float[] other = noise(2);
        assertMean("same place", COUNT, 0, 1, i -> NOISE[i] * other[i]);
        assertMean("next observation", COUNT - ROWS, 0, 1, i -> NOISE[i + ROWS] * other[i]);
    }
}
