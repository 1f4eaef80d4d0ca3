package org.fastmra.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaddingTest {
    private static final int BOX = 16;

    private static float[] cube(Scene.Field field) {
        float[] voxels = new float[BOX * BOX * BOX];
        for (int i = 0; i < voxels.length; i++) {
            int[] at = {i % BOX - BOX / 2, i / BOX % BOX - BOX / 2, i / BOX / BOX - BOX / 2};
            voxels[i] = (float) field.at(at[0], at[1], at[2]);
        }
        return voxels;
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "-1, 0, 0", "0, 1, 0", "0, -1, 0", "0, 0, 1", "0, 0, -1"})
    void whatLiesBeyondTheTomogramOnAnySideGetsTheLevelOfTheRest(int dx, int dy, int dz) {
        Random random = new Random(1);
        float[] voxels = cube((x, y, z) -> x * dx + y * dy + z * dz > 4 ? 0 : -20 + random.nextGaussian());
        Padding.level(voxels, BOX);
        for (float value : voxels) {
            assertThat(value).isBetween(-25f, -15f);
        }
    }

    @Test
    void aMoleculeWithNoNoiseKeepsItsBackground() {
        Scene.Field fading = (x, y, z) -> Math.max(0, Math.min(1, (6 - Scene.length(x, y, z)) / 2));
        for (Scene.Field molecule : new Scene.Field[] {fading, Scene.ball(5)}) {
            float[] voxels = cube(molecule);
            Padding.level(voxels, BOX);
            assertThat(voxels).isEqualTo(cube(molecule));
        }
    }
}
