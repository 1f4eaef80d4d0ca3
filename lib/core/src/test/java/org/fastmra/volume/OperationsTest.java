package org.fastmra.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.fastmra.harmonics.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each operation against the same change made to a formula. */
class OperationsTest {
    /** Samples a function of the position, counted from the centre voxel. */
    private static Volume sampled(int nx, int ny, int nz, ToDoubleFunction<double[]> function) {
        float[] values = new float[nx * ny * nz];
        for (int i = 0; i < values.length; i++) {
            int[] at = {i % nx - nx / 2, i / nx % ny - ny / 2, i / nx / ny - nz / 2};
            values[i] = (float) function.applyAsDouble(new double[] {at[0], at[1], at[2]});
        }
        return Volume.of(nx, ny, nz, values);
    }

    private static ToDoubleFunction<double[]> blob(double... centre) {
        return u -> Math.exp(
                -(Math.pow(u[0] - centre[0], 2) + Math.pow(u[1] - centre[1], 2) + Math.pow(u[2] - centre[2], 2)) / 5);
    }

    private static void assertClose(Volume found, Volume expected, double tolerance) {
        Volume difference = found.subtract(expected);
        assertThat(Math.max(difference.max(), -difference.min())).isLessThan(tolerance);
    }

    @Test
    void aShiftMovesTheDensityOnAGridOfAnyShape() {
        Volume volume = sampled(20, 21, 24, blob(1, 0, -2)).withVoxelSize(2, 2, 2);
        Volume moved = volume.shift(1.5, -0.25, 3);
        assertClose(moved, sampled(20, 21, 24, blob(2.5, -0.25, 1)), 1e-4);
        assertThat(moved.voxelSize()).containsOnly(2);
        assertThat(volume.shift(-23, 21, 5).shift(3, 0, -5)).isEqualTo(volume);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 21})
    void aRotationIsActiveAndAboutTheCentreVoxel(int size) {
        Rotation turn = Rotation.ofEuler(0.3, 1.1, -2);
        double[] centre = {3, -1, 2};
        assertClose(
                sampled(size, size, size, blob(centre)).rotate(turn),
                sampled(size, size, size, blob(turn.apply(centre))),
                2e-3);
    }

    @Test
    void aLowPassKeepsCoarseWavesAndHalvesOneAtItsResolution() {
        ToDoubleFunction<double[]> coarse = u -> 3 + Math.sin(2 * Math.PI * (u[0] / 24 - u[1] / 15));
        ToDoubleFunction<double[]> edge = u -> Math.cos(2 * Math.PI * u[2] / 5 + 1);
        Volume waves = sampled(
                24,
                15,
                20,
                u -> coarse.applyAsDouble(u) + edge.applyAsDouble(u) + Math.sin(2 * Math.PI * (u[0] / 4 + u[2] / 4)));
        Volume expected = sampled(24, 15, 20, u -> coarse.applyAsDouble(u) + edge.applyAsDouble(u) / 2);
        assertClose(waves.lowPass(5), expected, 1e-5);
        assertClose(waves.withVoxelSize(3, 3, 3).lowPass(15), expected, 1e-5);
    }

    @Test
    void aMaskFadesBeyondItsRadius() {
        Volume ones = sampled(16, 16, 17, u -> 1);
        Volume masked = ones.mask(3, 4);
        assertThat(new float[] {masked.get(11, 8, 8), masked.get(8, 3, 8), masked.get(8, 8, 15)})
                .containsExactly(new float[] {1, 0.5f, 0}, within(1e-6f));
        assertThat(ones.mask(1, 0).mean() * 16 * 16 * 17).isCloseTo(7, within(1e-9));
        assertThat(ones.scale(3).add(-1).mask(masked)).isEqualTo(masked.add(masked));
    }

    @Test
    void aCropKeepsEachVoxelWhereItWas() {
        ToDoubleFunction<double[]> ramp = u -> u[0] + 10 * u[1] + 100 * u[2];
        Volume cropped = sampled(10, 9, 4, ramp)
                .withVoxelSize(1, 2, 3)
                .withOrigin(5, 5, 5)
                .crop(7);
        assertClose(cropped, sampled(7, 7, 7, u -> u[2] >= -2 && u[2] <= 1 ? ramp.applyAsDouble(u) : 0), 1e-9);
        assertThat(cropped.origin()).containsExactly(7, 7, 2);
    }

    @Test
    void otherGridsAreRefused() {
        Volume volume = sampled(8, 8, 8, blob(0, 0, 0)).withVoxelSize(2, 2, 2);
        assertThatThrownBy(() -> volume.add(volume.crop(6))).hasMessageContaining("6 x 6 x 6");
        assertThatThrownBy(() -> volume.add(volume.withVoxelSize(3, 3, 3))).hasMessageContaining("of 3 Å");
        assertThatThrownBy(() -> volume.shift(0, Double.NaN, 0)).hasMessageContaining("use finite values");
    }
}
