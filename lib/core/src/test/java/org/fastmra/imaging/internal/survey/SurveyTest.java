package org.fastmra.imaging.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Scene;
import org.fastmra.io.Heard;
import org.fastmra.particles.internal.ParticleSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
    private static final int COUNT = 100;
    private static final Frequencies FREQUENCIES = new Frequencies(Scene.SIZE, 3);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private record Surveyed(Survey survey, List<Samples> weighed) {}

    private Surveyed survey(Scene scene) {
        scene.write(Rotation.random(COUNT, 1), folder);
        Intake intake = new Intake(ParticleSet.read(folder, Optional.empty()), Scene.SIZE, false);
        try (Run run = new Run("test", Engine.threads())) {
            Survey survey = Survey.of(intake, Optional.empty(), run);
            List<Samples> all = IntStream.range(0, COUNT)
                    .mapToObj(intake.newReader())
                    .map(Optional::orElseThrow)
                    .toList();
            all.forEach(survey.weighting());
            return new Surveyed(survey, all);
        }
    }

    /** Particles are divided by their level, so any other would change the noise from what was measured. */
    @Test
    void aMeanParticleHasTheLevel1ThoughMostOfItsShellsAreEmpty() {
        Surveyed surveyed = survey(new Scene(1).filter(Scene.ball(6.5)));
        assertThat(surveyed.weighed().stream()
                        .mapToDouble(
                                one -> one.level(FREQUENCIES, surveyed.survey().total()))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.01));
    }

    @Test
    void theWeightingCutsTheWedgeAndLeavesNoiseInProportionToTheWeights() {
        Scene.Field wedge = Scene.wedge(-45, 60, 0);
        Scene.Field overlap = (x, y, z) -> 1 / Math.sqrt(Math.max(Math.hypot(x, z), 0.3));
        Surveyed surveyed = survey(new Scene(2).filter(wedge).filter(overlap));
        Means means = Means.of(FREQUENCIES, surveyed.weighed());
        // Near the axis the noise had three times the power that it had far from it.
        double[][] sums = new double[2][2];
        for (Frequencies.Shell shell : FREQUENCIES.shells()) {
            for (int k = shell.first(); k < shell.end(); k++) {
                double[] at = FREQUENCIES.vector(k);
                assertThat(Math.signum(means.weights()[k])).isEqualTo(wedge.at(at[0], at[1], at[2]));
                double[] part = sums[Math.hypot(at[0], at[2]) < 0.4 * shell.length() ? 0 : 1];
                part[0] += means.power()[k] / surveyed.survey().noise()[shell.index()];
                part[1] += means.weights()[k];
            }
        }
        assertThat(new double[] {sums[0][0] / sums[0][1], sums[1][0] / sums[1][1]})
                .containsExactly(new double[] {1, 1}, within(0.15));
    }
}
