package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector kernels against their scalar twins. Without the Vector API this fails; it never skips. */
class KernelsTest {
    private static final Kernels VECTOR = Simd.load(Kernels.class, "VectorKernels");
    private static final int TILE = VECTOR.tile();
    private static final Kernels SCALAR = new ScalarKernels(TILE);

    private final Random random = new Random(1);

    private float[] gaussians(int length, double size) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) (size * random.nextGaussian());
        }
        return values;
    }

    private static void assertTwins(float[] output, double tolerance, BiConsumer<Kernels, float[]> kernel) {
        float[] vector = output.clone();
        float[] scalar = output.clone();
        kernel.accept(VECTOR, vector);
        kernel.accept(SCALAR, scalar);
        assertThat(scalar).isNotEqualTo(output);
        assertThat(Floats.gap(vector, scalar)).isLessThanOrEqualTo(tolerance);
    }

    @Test
    void theLibraryRunsOnVectors() {
        assertThat(Simd.isVectorised()).isTrue();
        assertThat(Simd.TILE).isEqualTo(TILE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 10})
    void products(int height) {
        for (int depth : new int[] {0, 1, 7, 33}) {
            int[] inputs = random.ints(depth, 0, 40 * TILE).toArray();
            Block[] blocks = {
                new Block(
                        gaussians(height * depth, 1),
                        inputs,
                        LinearMap.rows(0, height, 3 * TILE),
                        3,
                        5,
                        TILE,
                        depth == 1)
            };
            float[] in = gaussians(43 * TILE, 1);
            assertTwins(
                    gaussians(32 * TILE, 1),
                    1e-5,
                    (kernels, out) -> kernels.multiply(blocks, in, 3, out, 1, depth == 7));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1,1,false", "4,5,7,false", "3,6,2,false", "5,8,8,true"})
    void grams(int depth, int m, int n, boolean upper) {
        float[] a = gaussians(depth * m * TILE + 2, 1);
        float[] b = gaussians(depth * n * TILE + 1, 1);
        assertTwins(
                gaussians(81 * TILE, 1),
                1e-5,
                (kernels, sums) -> kernels.gram(depth, new Rows(a, 2), m, new Rows(b, 1), n, new Rows(sums, 3), upper));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 65, 130})
    void rowByRowKernels(int count) {
        float[] rows = gaussians(5 * count * TILE + 1, 1);
        float[] row = gaussians(TILE, 1);
        float[] phases = gaussians(6 * TILE, 1);
        int[] keys = random.ints(2 * TILE).toArray();
        assertTwins(row, 1e-4, (kernels, sums) -> kernels.dot(new Rows(rows, 1), new Rows(rows, TILE), count, sums));
        assertTwins(row, 0, (kernels, peaks) -> kernels.peak(new Rows(rows, 1), count, peaks));
        assertTwins(rows, 0, (kernels, out) -> kernels.scale(new Rows(out, 1), count, row));
        assertTwins(rows, 0, (kernels, out) -> kernels.butterfly(new Rows(out, 1), count));
        assertTwins(
                rows,
                2e-6,
                (kernels, out) -> kernels.turn(2, count, Rows.of(phases), new Rows(out, 1), new Rows(out, 1)));
        assertTwins(rows, 2e-4, (kernels, out) -> kernels.addNoise(keys, 2, 4, new Rows(out, 1), count));
    }

    @Test
    void expIsAccurateAndFloored() {
        float[] peaks = gaussians(TILE, 1e3);
        float[] rows = new float[50 * TILE];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = peaks[i % TILE] - (i < TILE ? 0 : i < 2 * TILE ? 1e30f : 50 * random.nextFloat());
        }
        float[] exact = rows.clone();
        float[] sums = new float[TILE];
        float[] exactSums = new float[TILE];
        VECTOR.exp(Rows.of(rows), 50, peaks, sums);
        SCALAR.exp(Rows.of(exact), 50, peaks, exactSums);
        for (int i = 0; i < rows.length; i++) {
            assertThat(rows[i] / exact[i]).isCloseTo(1, within(3e-6f));
        }
        assertThat(sums).containsExactly(exactSums, within(3e-6f));
    }

    @Test
    void aRowAboveTheBarIsFoundInAnyLane() {
        for (Kernels kernels : List.of(VECTOR, SCALAR)) {
            for (int lane = 0; lane < TILE; lane++) {
                float[] rows = new float[6 * TILE];
                rows[3 * TILE + lane] = 1;
                assertThat(kernels.nextAbove(Rows.of(rows), 0, 6, new float[TILE]))
                        .isEqualTo(3);
                assertThat(kernels.nextAbove(Rows.of(rows), 4, 6, new float[TILE]))
                        .isEqualTo(6);
            }
        }
    }

    @Test
    void thePeakOfNegativeScoresIsTheOneNearestZero() {
        float[] scores = gaussians(9 * TILE, 1);
        for (int i = 0; i < scores.length; i++) {
            scores[i] -= 100;
        }
        float[] lowest = new float[TILE];
        Arrays.fill(lowest, Float.NEGATIVE_INFINITY);

        assertTwins(lowest, 0, (kernels, peaks) -> kernels.peak(Rows.of(scores), 9, peaks));
    }
}
