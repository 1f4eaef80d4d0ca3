package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.fastmra.io.Mrc;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReconstructTest {
    private static final int BOX = 24;
    private static final Volume TRUTH = Phantom.create("C1", 5).resize(BOX).withVoxelSize(11, 11, 11);
    private static final String RIBOSOMES = "warp-ribosomes/warptools_test_";

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Subtomograms posed(ParticleSimulator simulator) {
        simulator.write(folder);
        return Subtomograms.read(folder.resolve("truth.star"));
    }

    private static double meanFsc(Volume map, Volume reference) {
        return Arrays.stream(Fsc.of(map, reference).values(), 0, 8).average().orElseThrow();
    }

    private static Path shared(String name) {
        Path file = Path.of(System.getProperty("fastmra.root"), "../shared/particles", name);
        assumeTrue(Files.exists(file), "../shared/particles is absent");
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tilt stacks", "pseudo-subtomograms", "volumes"})
    void trueAnglesAndShiftsGiveTheMolecule(String kind) {
        ParticleSimulator plain =
                ParticleSimulator.of(TRUTH).count(60).snr(0.3).shifts(1.5).tiltRange(-60, 60);
        ParticleSimulator simulator =
                switch (kind) {
                    case "tilt stacks" -> plain.tiltStacks();
                    case "pseudo-subtomograms" -> plain.pseudoSubtomograms();
                    default -> plain;
                };
        Reconstruction result = posed(simulator).withHalves().reconstruct();
        assertThat(meanFsc(result.map(), TRUTH)).isGreaterThan(0.96);
        assertThat(result.map().max() / TRUTH.max()).isBetween(0.8, 1.25);
        assertThat(result.map().get(0, 0, 0)).isZero();
        assertThat(result.resolution().orElseThrow()).isLessThan(35);
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        Subtomograms particles = posed(ParticleSimulator.of(TRUTH).count(12).tiltStacks());
        assertThat(particles.reconstruct("C2", Engine.threads(5)).map())
                .isEqualTo(particles.reconstruct("C2", Engine.threads(1)).map());
    }

    @Test
    void aSmallerSizeSpansTheSameBox() {
        Volume map = posed(ParticleSimulator.of(TRUTH).count(60).snr(0.3).tiltStacks())
                .size(18)
                .reconstruct()
                .map();
        assertThat(meanFsc(map, TRUTH.resize(18))).isGreaterThan(0.96);
    }

    @Test
    void theRightSymmetryHelpsAndAWrongOneHarms() {
        Volume truth = Phantom.create("C4", 5).resize(BOX).withVoxelSize(11, 11, 11);
        Subtomograms particles =
                posed(ParticleSimulator.of(truth).count(20).snr(0.005).tiltStacks());
        double free = meanFsc(particles.reconstruct().map(), truth);
        double right = meanFsc(particles.reconstruct("C4", Engine.threads()).map(), truth);
        assertThat(right).isGreaterThan(free + 0.05);
        assertThat(meanFsc(particles.reconstruct("C5", Engine.threads()).map(), truth))
                .isLessThan(right - 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"C1", "D7", "I"})
    void noiseGivesNoResolution(String symmetry) {
        Reconstruction result = posed(
                        ParticleSimulator.of(TRUTH).count(12).snr(1e-8).tiltStacks())
                .withHalves()
                .reconstruct(symmetry, Engine.threads());
        assertThat(result.resolution()).isEmpty();
        assertThat(Arrays.stream(result.fsc().values()).max().orElseThrow()).isLessThan(0.143);
    }

    @Test
    void ourOwnAnglesComeWithTheirCautions() {
        Subtomograms particles = posed(
                        ParticleSimulator.of(TRUTH).count(8).snr(0.3).tiltStacks())
                .size(8);
        particles.average().writePoses(folder.resolve("aligned.star"));
        heard.warnings.clear();
        particles.withHalves().reconstruct("C2", Engine.threads());
        Subtomograms aligned = Subtomograms.read(folder.resolve("aligned.star")).size(8);
        aligned.reconstruct();
        assertThat(heard.warnings).isEmpty();
        aligned.withHalves().reconstruct("C2", Engine.threads());
        assertThat(heard.warnings)
                .satisfiesExactly(
                        text -> assertThat(text).contains("one average of both halves"),
                        text -> assertThat(text).contains("do not put the molecule on RELION's axes"));
    }

    @Test
    void posesReplaceTheirOwnOptimisationSetButNotAnotherFiles() throws IOException {
        Average average =
                posed(ParticleSimulator.of(TRUTH).count(4).tiltStacks()).size(8).average();
        average.writePoses(folder.resolve("aligned.star"));
        average.writePoses(folder.resolve("aligned.star"));
        Path other = Files.copy(folder.resolve("optimisation_set.star"), folder.resolve("run_optimisation_set.star"));
        assertThatThrownBy(() -> average.writePoses(folder.resolve("run.star")))
                .hasMessageContainingAll("run_optimisation_set.star", "belongs to particles.star", "another name");
        assertThat(other).hasSameBinaryContentAs(folder.resolve("optimisation_set.star"));
    }

    @Test
    void particlesWithNoAnglesAreRefused() {
        Path star = ParticleSimulator.of(TRUTH).count(2).write(folder);
        assertThatThrownBy(Subtomograms.read(star)::reconstruct)
                .isInstanceOf(FastmraException.class)
                .hasMessageContainingAll("particles.star", "rlnAngleRot");
    }

    @Test
    @Tag("slow")
    void realRibosomesGiveTheirPublishedMapButNoFirstModel() {
        Subtomograms particles = Subtomograms.read(shared(RIBOSOMES + "4-tomos_10-ptcls_box-32_angpix-12.star"));
        Volume other = Mrc.read(shared(RIBOSOMES + "box-32_angpix-12_reconstruct.mrc"));
        float[] mirrored = new float[32 * 32 * 32];
        for (int i = 0; i < mirrored.length; i++) {
            mirrored[i] = other.get(i % 32, i / 32 % 32, (32 - i / 1024) % 32);
        }
        assertThat(meanFsc(particles.reconstruct().map(), Volume.of(32, 32, 32, mirrored)))
                .isGreaterThan(0.7);
        Average average = particles.withHalves().average();
        assertThat(average.resolution()).isEmpty();
        assertThat(average.estimate().warnings()).noneMatch(text -> text.contains("symmetry"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"job010", "job011"})
    void relionsOwnParticlesArePosedAndRebuilt(String job) {
        Path star = shared("relion5/Extract/" + job + "/truth.star");
        Subtomograms particles = Subtomograms.read(star);
        assertThat(meanFsc(particles.reconstruct().map(), Mrc.read(shared("relion5/truth.mrc"))))
                .isGreaterThan(0.92);
        particles.average().writePoses(folder.resolve("found.star"));
        List<Rotation> truth = angles(star);
        List<Rotation> found = angles(folder.resolve("found.star"));
        // The average lies in some frame of its own, which the first particle shows.
        Rotation frame = truth.get(0).times(found.get(0).inverse());
        long near = IntStream.range(0, truth.size())
                .filter(i -> frame.times(found.get(i)).angleTo(truth.get(i)) < Math.toRadians(15))
                .count();
        assertThat(near).isGreaterThanOrEqualTo(Math.round(0.97 * truth.size()));
    }

    private static List<Rotation> angles(Path star) {
        StarTable table = Star.read(star).table("particles").orElseThrow();
        return IntStream.range(0, table.size())
                .mapToObj(row -> Rotation.ofEuler(
                        Math.toRadians(table.number(row, "rlnAngleRot")),
                        Math.toRadians(table.number(row, "rlnAngleTilt")),
                        Math.toRadians(table.number(row, "rlnAnglePsi"))))
                .toList();
    }
}
