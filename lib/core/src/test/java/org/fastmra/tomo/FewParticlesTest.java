package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.fastmra.data.Engine;
import org.fastmra.io.Heard;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.so3.So3;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Too few particles, or too faint ones, must end in a finite map and claim nothing. */
class FewParticlesTest {
    private static final int BOX = 20;

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private static Volume molecule(String symmetry, long seed) {
        return Phantom.create(symmetry, seed).resize(BOX).withVoxelSize(11, 11, 11);
    }

    private static Volume sphere() {
        float[] values = new float[BOX * BOX * BOX];
        for (int i = 0; i < values.length; i++) {
            int[] at = {i % BOX - BOX / 2, i / BOX % BOX - BOX / 2, i / BOX / BOX - BOX / 2};
            double radius = Math.sqrt(Arrays.stream(at).map(x -> x * x).sum());
            values[i] = (float) (1 / (1 + Math.exp(radius - 4)));
        }
        return Volume.of(BOX, BOX, BOX, values).withVoxelSize(11, 11, 11);
    }

    /** With no ceiling, each of these grows past 10⁹ times the molecule. */
    @ParameterizedTest
    @CsvSource({"6, 30, 2", "14, 0.1, 3", "14, 0.003, 2"})
    void aFitThatRunsAwayEndsAtTheMoleculesScale(int count, double snr, long seed) {
        Volume truth = molecule("C1", seed);
        Path set = ParticleSimulator.of(truth)
                .count(count)
                .snr(snr)
                .seed(seed)
                .pseudoSubtomograms()
                .write(folder);
        assertThat(Subtomograms.read(set).average().map().max() / truth.max()).isBetween(0.3, 3.0);
    }

    @Test
    void emStopsShortOfRunningAwayAndSaysSo() {
        Volume truth = molecule("C1", 1);
        Path set = ParticleSimulator.of(truth)
                .count(3)
                .snr(30)
                .seed(1)
                .pseudoSubtomograms()
                .write(folder);
        Average average = Subtomograms.read(set).average(So3.em(), Engine.threads());
        assertThat(average.map().max() / truth.max()).isBetween(0.3, 4.0);
        assertThat(average.estimate().warnings()).anyMatch(text -> text.contains("stepped back"));
    }

    /** Masked tilt images have noise that is not white, which the likelihood alone takes for a structure. */
    @ParameterizedTest
    @CsvSource({"16, 0.03", "120, 1e-6", "120, 0.1"})
    void nothingIsFoundInASphereOrInNoise(int count, double snr) {
        Path set = ParticleSimulator.of(sphere())
                .count(count)
                .snr(snr)
                .tiltStacks()
                .write(folder);
        Average average = Subtomograms.read(set).withHalves().average();
        assertThat(average.resolution()).isEmpty();
        assertThat(average.fsc().isLessChance()).isTrue();
        assertThat(Arrays.stream(average.fsc().values()).max().orElseThrow()).isLessThan(0.4);
        assertThat(average.fsc() + " " + average).doesNotContain("Å");
        assertThat(heard.warnings).anyMatch(text -> text.startsWith("Nothing was found"));
        assertThat(heard.warnings).noneMatch(text -> text.contains("symmetry"));
    }

    @Test
    void theTableOfASphereDoesNotOfferThePlainFsc() {
        Path set = ParticleSimulator.of(sphere()).count(16).snr(1).tiltStacks().write(folder);
        Average average = Subtomograms.read(set).withHalves().average();
        assertThat(Fsc.of(average.halfMaps().get(0), average.halfMaps().get(1)).values()[1])
                .isGreaterThan(0.9);
        average.writeFsc(folder.resolve("fsc.star"));
        StarTable table = Star.read(folder.resolve("fsc.star")).table("fsc").orElseThrow();
        assertThat(table.number(2, "rlnFourierShellCorrelationUnmaskedMaps")).isLessThan(0.143);
    }

    @Test
    void aFewClearParticlesAreEnoughAndTheirSymmetryIsNamedOnce() {
        Path set = ParticleSimulator.of(molecule("C4", 3))
                .count(60)
                .snr(0.2)
                .tiltRange(-60, 60)
                .write(folder);
        Average average = Subtomograms.read(set).withHalves().average();
        assertThat(average.resolution().orElseThrow()).isLessThan(35);
        assertThat(average.fsc().isLessChance()).isFalse();
        assertThat(heard.warnings).singleElement().asString().contains("given C4 symmetry");
    }
}
