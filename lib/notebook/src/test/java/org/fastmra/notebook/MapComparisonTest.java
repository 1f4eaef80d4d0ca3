package org.fastmra.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.notebook.Notebook.compare;
import static org.fastmra.notebook.Notebook.phantom;

import java.util.Arrays;
import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;

class MapComparisonTest {
    private static final Rotation TURN = Rotation.ofEuler(2, 1, -0.5);

    private static void assertUndoes(Score score, double[] shift, double degrees, double voxels) {
        assertThat(Math.toDegrees(score.rotation().angleTo(TURN.inverse()))).isLessThan(degrees);
        assertThat(score.shift())
                .containsExactly(
                        Arrays.stream(TURN.inverse().apply(shift))
                                .map(length -> -length)
                                .toArray(),
                        within(voxels));
    }

    @Test
    void findsTheRotationAndTheShiftAndTellsAMirrorImage() {
        // Frequencies in the cube's corners would not survive the turn.
        Volume map = phantom().resize(24).lowPass(9);
        Volume moved = map.rotate(TURN).shift(1.5, 0, -1);
        Comparison result = compare(map, moved, moved.mirror());
        Score score = result.scores().get(0);
        assertUndoes(score, new double[] {1.5, 0, -1}, 0.1, 0.01);
        assertThat(score.error()).isLessThan(0.01);
        assertThat(score.fsc().values()[8]).isGreaterThan(0.999);
        assertThat(result.scores()).extracting(Score::mirrored).containsExactly(false, true);
        assertThat(result.table().getString(0, "notes")).contains("shifted by");
        assertThat(result.figure().width()).isPositive();
    }

    @Test
    void findsALargeShiftUnderNoiseOnAnotherGridWithTheReferenceOffCentre() {
        Volume map = phantom("C1", 7).resize(24).crop(40).shift(2, -3, 1);
        Random random = new Random(1);
        float[] noise = new float[48 * 48 * 48];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (float) (map.max() * (1 + 0.2 * random.nextGaussian()));
        }
        Volume moved = map.rotate(TURN).shift(-5, 4, 2.5).resize(48).add(Volume.of(48, 48, 48, noise));
        assertUndoes(compare(map, moved).scores().get(0), new double[] {-5, 4, 2.5}, 3, 0.3);
    }
}
