package org.fastmra.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.fastmra.harmonics.Rotation;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ModelScoreTest {
    @ParameterizedTest
    @CsvSource({"C1, 24, 0.5, true", "C4, 32, 2, false", "C1, 28, 4, true"})
    void theSearchFindsTheScoreOfTheKnownPose(String symmetry, int size, double noise, boolean isMirrored) {
        Volume truth = ProjectionsBenchmark.framed(phantom(symmetry, size), 48);
        Volume posed = (isMirrored ? truth.mirror() : truth)
                .rotate(Rotation.random(1, size).get(0))
                .shift(3.4, -2.2, 1.5)
                .resize(size);
        float[] values = posed.values();
        SplittableRandom random = new SplittableRandom(1);
        double deviation = noise * posed.max() / 20;
        for (int i = 0; i < values.length; i++) {
            values[i] += (float) (deviation * random.nextGaussian());
        }
        Volume model = Volume.of(size, size, size, values);
        double known = ModelScore.unaligned(model, posed);

        assertThat(ModelScore.of(model, truth)).isBetween(known - 0.004, known + 0.01);
    }

    @Test
    void anotherMoleculeScoresLow() {
        assertThat(ModelScore.of(phantom("C1", 2), phantom("C1", 3))).isLessThan(0.5);
    }

    private static Volume phantom(String symmetry, long seed) {
        return Phantom.create(symmetry, seed).withVoxelSize(4, 4, 4);
    }
}
