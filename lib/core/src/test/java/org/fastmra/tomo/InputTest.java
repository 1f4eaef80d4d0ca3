package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fastmra.io.Heard;
import org.fastmra.io.Mrc;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.Blobs;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    private static final Path SAMPLES = Path.of("src/test/resources/star");
    private static final Volume STAND_IN = Blobs.cube(8).withVoxelSize(7, 7, 7);

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path project;

    /** Puts a sample two folders below its project, whose volumes are stand-ins. */
    private Path sample(String name, UnaryOperator<String> edit) throws IOException {
        String text = Files.readString(SAMPLES.resolve(name));
        for (MatchResult path :
                Pattern.compile("\\S+\\.mrc\\b").matcher(text).results().toList()) {
            Files.createDirectories(project.resolve(path.group()).getParent());
            Mrc.write(STAND_IN, project.resolve(path.group()));
        }
        Path job = Files.createDirectories(project.resolve("Select/job 1"));
        return Files.writeString(job.resolve(name), edit.apply(text));
    }

    @ParameterizedTest
    @CsvSource({
        "warp_3d.star, 5, 0, 0, 0, 0, false",
        "relion31.star, 4, 1.5, -2.5, 0.5, 2, false",
        "relion4_pseudo.star, 3, -1, 1.5, 2, 2, true"
    })
    void readsEachDialect(String name, double pixel, double x, double y, double z, int half, boolean premultiplied)
            throws IOException {
        ParticleSet set =
                ParticleSet.read(sample(name, text -> text.replace("_rlnImageSize", "_rlnOther")), Optional.empty());
        assertThat(set.count()).isEqualTo(3);
        assertThat(set.pixelSize()).hasValue(pixel);
        assertThat(set.inVoxels(set.particles().get(0).origin())).containsExactly(x, y, z);
        assertThat(set.particles().get(0).cube().premultiplied()).isEqualTo(premultiplied);
        assertThat(set.particles().get(1).half()).isEqualTo(half);
        assertThat(set.particles().get(2).cube().ctf().orElseThrow().get()).isRegularFile();
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void readsShiftsInVoxelsAndWindowsPaths() throws IOException {
        Path star = sample(
                "warp_3d.star",
                text -> text.replace("rlnCoordinate", "rlnOrigin").replace('/', '\\'));
        ParticleSet set = ParticleSet.read(star, Optional.empty());
        assertThat(set.inVoxels(set.particles().get(0).origin())).containsExactly(210, 340.5, 96.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "relion5_2d.star | '' | '' | lists 2-D tilt stacks, but no tilt geometry lies beside it",
                "relion31.star | _rlnImageName | _rlnOther | has picked coordinates but no _rlnImageName column",
                "relion31.star | _rlnImageName | _rlnTomoParticlesFile | is an optimisation set of 3 entries",
                "relion31.star | ' 1 opticsGroup1' | ' 2 opticsGroup1' | line 44: optics group 1 is not in data_optics",
                "relion31.star | -10.00000 | -10,00000 | line 44: _rlnOriginYAngst is \"-10,00000\"",
                "relion31.star | ' subtomo/' | ' 000002@subtomo/' | is a 2-D image in a stack, not a volume",
                "warp_3d.star | '5.00000  7.2' | '6.00000  7.2' | line 22: the pixel size is 6 Å, but the first particle's is 5",
                "warp_3d.star | 10000.0 | 0 | the pixel size is Infinity Å"
            })
    void refusesByName(String name, String from, String to, String message) throws IOException {
        Path star = sample(name, text -> from.isEmpty() ? text : text.replace(from, to));
        assertThatThrownBy(() -> Subtomograms.read(star).average()).hasMessageContainingAll(name, message);
    }

    @Test
    void aMissingFileListsWhereItWasLookedFor() throws IOException {
        Path star = sample("warp_3d.star", text -> text.replace("subtomo/tomo_b/tomo_b_0000000_5.00A", "gone"));
        assertThatThrownBy(() -> Subtomograms.read(star))
                .hasMessageContainingAll(
                        "line 22: gone.mrc was not found",
                        star.resolveSibling("gone.mrc").toString(),
                        project.resolve("gone.mrc").toString(),
                        Path.of("gone.mrc").toAbsolutePath().toString());
    }

    @Test
    void anOutputMayNotOverwriteAnyInput() throws IOException {
        Path star = sample("warp_3d.star", text -> text);
        Subtomograms particles = Subtomograms.read(star);
        Path folder = project.resolve("subtomo/tomo_b");
        for (Path input : List.of(
                star, folder.resolve("tomo_b_0000000_5.00A.mrc"), folder.resolve("tomo_b_0000000_ctf_5.00A.mrc"))) {
            assertThatThrownBy(() -> particles.checkOutput(input)).hasMessageContaining("would overwrite the input");
        }
    }

    @Test
    void aFolderLeavesOutCtfVolumes() throws IOException {
        sample("warp_3d.star", text -> text);
        assertThat(Subtomograms.read(project.resolve("subtomo/tomo_a")))
                .hasToString("2 subtomograms of 8 x 8 x 8 voxels of 7 Å");
        assertThat(heard.warnings).singleElement().asString().contains("Left out 2 files");
        assertThatThrownBy(() -> Subtomograms.read(project)).hasMessageContaining("has no MRC files");
    }

    @ParameterizedTest
    @CsvSource({"stack.mrc", "stack.npy"})
    void readsAStack(String name) {
        VolumeWriter.writeStack(3, index -> index == 1 ? STAND_IN.mirror() : STAND_IN, project.resolve(name));
        Subtomograms particles = Subtomograms.read(project.resolve(name));
        assertThat(particles.count()).isEqualTo(3);
        assertThat(particles.get(1).values()).isEqualTo(STAND_IN.mirror().values());
    }

    @Test
    void refusesBoxesThatDifferAndSettingsOutOfRange() {
        Mrc.write(STAND_IN, project.resolve("a.mrc"));
        Mrc.write(Blobs.cube(10), project.resolve("b.mrc"));
        Subtomograms particles = Subtomograms.read(project);
        assertThatThrownBy(particles::average).hasMessageContaining("b.mrc has 10 x 10 x 10 voxels, but the first");
        assertThatThrownBy(() -> particles.size(9)).hasMessageContaining("working size is 9");
        assertThatThrownBy(() -> particles.tiltRange(60, -60)).hasMessageContaining("lowest and then the highest");
        assertThatThrownBy(() -> Subtomograms.read(project.resolve("a.mrc"))).hasMessageContaining("holds one volume");
    }
}
