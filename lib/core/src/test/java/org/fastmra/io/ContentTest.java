package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.io.MrcBytes.counting;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether sections are taken as 2-D images, one volume or several. */
class ContentTest {
    private static final Path PARTICLES = Path.of(System.getProperty("fastmra.root"), "../shared/particles");

    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Path save(String name, ByteBuffer content) {
        return MrcBytes.save(
                folder.resolve(name), name.endsWith(".gz") ? MrcBytes.gzip(content.array()) : content.array());
    }

    private static void assertImages(Path file, int count) {
        assertThat(ImageStack.holdsImages(file)).isTrue();
        assertThat(ImageStack.open(file).count()).isEqualTo(count);
        assertThat(VolumeStack.isStack(file)).isFalse();
        assertThat(FileSummary.of(file).content()).isEqualTo("a stack of " + count + " 2-D images");
        assertThatThrownBy(() -> Maps.read(file)).hasMessageContainingAll("2-D", "STAR file or optimisation set");
        assertThatThrownBy(() -> VolumeStack.open(file)).hasMessageContaining("2-D");
    }

    @ParameterizedTest
    @CsvSource({
        "a.mrcs, 8, 5, 0",
        "a.mrcs, 8, 8, 0",
        "a.mrcs, 8, 8, 1",
        "a.MRCS.gz, 8, 16, 0",
        "a.mrcs, 8, 64, 1",
        "a.mrcs, 4, 4096, 0",
        "a.st, 8, 8, 0",
        "a.ali, 8, 7, 0",
        "a.mrc, 8, 33, 0",
        "a.mrc, 64, 3, 1"
    })
    void imagesAreToldByNameOrShape(String name, int box, int count, int spaceGroup) {
        assertImages(save(name, counting(box, box, count).putInt(88, spaceGroup)), count);
    }

    @ParameterizedTest
    @CsvSource({"8, 8, 8", "5, 8, 8", "5, 8, 16", "8, 8, 5", "8, 8, 31", "64, 64, 8"})
    void volumesCtfVolumesAndSlabsMayHaveSpaceGroupZero(int nx, int ny, int nz) {
        Path file = save("a.mrc", counting(nx, ny, nz));
        assertThat(ImageStack.holdsImages(file)).isFalse();
        assertThat(VolumeStack.open(file).read(0)).isEqualTo(Maps.read(file));
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void aSlabWhoseSectionsHaveNoSpacingIsImagesOfAKnownPixelSize() {
        Path file = save("a.mrc", counting(64, 64, 8).putFloat(48, 0));
        assertImages(file, 8);
        assertThat(ImageStack.open(file).pixelSize()).hasValue(2);
        assertThat(FileSummary.of(file).pixelSize()).hasValue(2);
        assertThat(heard.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"a.mrcs, 8, 8", "a.mrc, 64, 3", "a.mrc, 8, 33"})
    void theRemedyOfRenamingWorks(String name, int box, int depth) throws IOException {
        Path file = save(name, counting(box, box, depth));
        assertThatThrownBy(() -> Maps.read(file)).hasMessageContaining("end its name in .map");
        assertThat(Maps.read(Files.move(file, folder.resolve("a.map"))).sizeZ()).isEqualTo(depth);
    }

    @Test
    void renamingIsNotOfferedWhereTheHeaderSaysImages() {
        Path file = save("a.mrcs", counting(8, 8, 5).putInt(36, 1));
        assertThatThrownBy(() -> Maps.read(file)).hasMessageNotContaining(".map");
    }

    @ParameterizedTest
    @CsvSource({"a.mrcs, 8, 8", "a.mrcs, 8, 40", "a.mrcs.gz, 8, 5", "a.mrc, 64, 3", "a.mrc, 8, 40"})
    void aVolumeWrittenHereStaysOneUnderAnyName(String name, int box, int depth) {
        Volume volume = Volume.of(box, box, depth, new float[box * box * depth]);
        Path file = folder.resolve(name);
        Maps.write(volume, file);
        VolumeReader.refuseLikelyStack(InputFile.of(file));
        assertThat(Maps.read(file)).isEqualTo(volume);
    }

    @Test
    void aMarkedStackIsOneUnderAnyName() {
        Path own = folder.resolve("own.mrcs");
        VolumeWriter.writeStack(2, i -> Volume.of(2, 2, 2, new float[8]).withVoxelSize(1, 1, 1), own);
        Path byGroup = save("group.mrcs", counting(4, 4, 8).putInt(88, 401));
        Path bySampling = save("sampling.mrcs", counting(4, 4, 8).putInt(36, 4));
        Path oblong = save("oblong.mrc", counting(4, 5, 6).putInt(36, 3).putInt(88, 401));
        for (Path file : new Path[] {own, byGroup, bySampling, oblong}) {
            assertThat(VolumeStack.isStack(file)).isTrue();
            assertThat(VolumeStack.open(file).count()).isEqualTo(2);
            assertThat(VolumeStack.open(file).quirks()).isEmpty();
            assertThatThrownBy(() -> Maps.read(file)).hasMessageContaining("a stack of 2 volumes");
        }
        assertThat(VolumeStack.open(oblong).read(1).get(0, 0, 0)).isEqualTo(60);
    }

    @Test
    void unmarkedCubesAreNeverTakenEitherWayInSilence() {
        Path file = save("a.mrc", counting(4, 4, 12));
        assertThat(Maps.read(file).sizeZ()).isEqualTo(12);
        assertThat(heard.warnings).singleElement().asString().contains("3 volumes or of 12 2-D images");
        assertThat(VolumeStack.open(file).quirks()).singleElement().asString().contains("taken as 3 volumes");
        assertThatThrownBy(() -> VolumeReader.refuseLikelyStack(InputFile.of(file)))
                .hasMessageContainingAll("probably a stack of 3 volumes", "fastmra convert");
    }

    @Test
    void aCubeMarkedAsImagesIsAVolumeWithAWarning() {
        assertThat(Maps.read(save("a.mrc", counting(4, 4, 4).putInt(36, 1))).size())
                .isEqualTo(4);
        assertThat(heard.warnings).singleElement().asString().contains("mz = 1", ".mrcs");
    }

    @Test
    void anArrayOfImagesIsNoMapInSilence() {
        Path file = MrcBytes.save(folder.resolve("a.npy"), NpyBytes.array("<f4", false, i -> i, 50, 6, 6));
        assertThat(FileSummary.of(file).content()).contains("50 2-D images");
        assertThat(Maps.read(file).sizeZ()).isEqualTo(50);
        assertThat(heard.warnings).singleElement().asString().contains("could be 50 2-D images of 6 x 6 pixels");
        assertThatThrownBy(() -> VolumeStack.open(file)).hasMessageContaining("2-D");
    }

    @ParameterizedTest
    @CsvSource({
        "relion5/Extract/job010/Subtomograms/TS_01/100_stack2d.mrcs, 21, 11.4",
        "warp-ribosomes/warptools_test_4-tomos_10-ptcls_box-32_angpix-12/Unt_050/Unt_050_12.00A_000001.mrcs, 37, 12",
        "single/relion31.mrcs, 5, 1",
        "single/sample.mrcs, 17, 0",
        "single/empiar_10076_7.mrc, 7, 0"
    })
    void realParticlesAreImages(String name, int count, double pixelSize) {
        assumeTrue(Files.isDirectory(PARTICLES), "the sample particles are not beside this checkout");
        assertImages(PARTICLES.resolve(name), count);
        assertThat(ImageStack.open(PARTICLES.resolve(name)).pixelSize().orElse(0))
                .isCloseTo(pixelSize, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"100_data.mrc, 24", "100_weights.mrc, 48"})
    void realPseudoSubtomogramsAreVolumes(String name, int depth) {
        assumeTrue(Files.isDirectory(PARTICLES), "the sample particles are not beside this checkout");
        Path file = PARTICLES.resolve("relion5/Extract/job011/Subtomograms/TS_01/" + name);
        assertThat(VolumeStack.open(file).read(0).sizeZ()).isEqualTo(depth);
    }
}
