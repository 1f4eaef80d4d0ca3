package org.fastmra.particles.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastmra.particles.internal.Scene.optics;
import static org.fastmra.particles.internal.Scene.particles;
import static org.fastmra.particles.internal.Scene.table;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.io.Heard;
import org.fastmra.io.Maps;
import org.fastmra.so3.So3;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarParticlesTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Scene scene;

    @BeforeEach
    void setScene() {
        scene = new Scene(folder);
    }

    private Path list(String text) {
        return scene.text("p.star", text);
    }

    @Test
    void imagesThatWouldMakeWholeCubesAreNoVolumes() {
        Path stack = scene.save("particles.mrcs", Scene.noise(64, 4, 1).array());
        assertThat(Scene.read(stack).holdsProjections()).isTrue();
        assertThat(Scene.read(list(particles("", 4, i -> (i + 1) + "@particles.mrcs")))
                        .holdsProjections())
                .isTrue();
        assertThatThrownBy(() -> Scene.read(list(particles("", 4, i -> "particles.mrcs"))))
                .hasMessageContaining("holds 2-D images, but no _rlnTomoName gives their tilts");
    }

    @Test
    void rowsCountTheVolumesOfAnUnmarkedStackOnlyIfTheyCannotBeCountingImages() {
        Path stack = scene.save("s.mrc", Scene.noise(32, 4, 1).array());
        String four = particles("", 4, i -> (4 - i) + "@s.mrc");
        assertThat(Scene.read(list(four)).stored(0).values())
                .isEqualTo(Scene.read(stack).stored(3).values());
        assertThat(heard.warnings).hasSize(2).allMatch(notice -> notice.contains("they are taken as 4 volumes"));
        for (String images :
                List.of(particles("", 5, i -> (i + 1) + "@s.mrc"), optics("ImageDimensionality", "2") + four)) {
            assertThat(Scene.read(list(images)).holdsProjections()).isTrue();
        }
    }

    @Test
    void aVolumeMayBeNamedAsTheFirstOfItsFile() {
        scene.cubes(3, 4);
        assertThat(Scene.read(list(particles("", 3, i -> "000001@" + i + ".mrc")))
                        .stored(2)
                        .values())
                .isEqualTo(Maps.read(folder.resolve("2.mrc")).values());
    }

    @Test
    void theColumnsThatWarpCopiesIntoAnExportOfVolumesAreIgnored() {
        scene.cubes(3, 10);
        ParticleSet set = Scene.read(list(particles(
                "Magnification DetectorPixelSize TomoName ImagePixelSize CtfDataAreCtfPremultiplied ImageDimensionality",
                3,
                i -> i + ".mrc 10000 10 TS 2.5 1 2")));
        assertThat(set.holdsTiltStacks()).isFalse();
        assertThat(set.pixelSize()).hasValue(10);
        assertThat(set.particles().get(0).cube().premultiplied()).isFalse();
        assertThat(heard.warnings).singleElement().asString().contains("_rlnCtfDataAreCtfPremultiplied in its rows");
    }

    @Test
    void aFlagDoesNotMakeTiltStacksOfVolumes() {
        scene.cubes(3, 4);
        String flag = "data_general\n_rlnTomoSubTomosAre2DStacks 1\n";
        assertThat(Scene.read(list(flag + particles("TomoName", 3, i -> i + ".mrc TS")))
                        .holdsTiltStacks())
                .isFalse();
        assertThat(heard.warnings).singleElement().asString().contains("but its files are volumes");
    }

    @Test
    void tablesJoinedEndToEndAreOneList() {
        scene.cubes(5, 4);
        String optics = optics("ImagePixelSize", "4");
        String first = optics + table("particles", "ImageName OriginXAngst", 2, i -> i + ".mrc 0");
        String second = table("particles", "OriginXAngst ImageName", 3, i -> "8 " + (i + 2) + ".mrc");
        ParticleSet set = Scene.read(list(table("none", "ImageName", 0, i -> "") + first + optics + second));
        assertThat(set.particles())
                .extracting(Particle::name)
                .containsExactly("0.mrc", "1.mrc", "2.mrc", "3.mrc", "4.mrc");
        assertThat(set.inVoxels(set.particles().get(4).origin())).containsExactly(2, 0, 0);
        assertThat(heard.warnings).singleElement().asString().contains("2 tables of particles, which are read as one");
        assertThatThrownBy(() -> Scene.read(list(first + optics("ImagePixelSize", "5") + second)))
                .hasMessageContainingAll("p.star", "data_optics blocks that differ", "Join star files");
        assertThatThrownBy(() -> Scene.read(list(first + particles("", 1, i -> "2.mrc"))))
                .hasMessageContainingAll("p.star", "whose columns differ", "Join star files");
    }

    @ParameterizedTest
    @CsvSource({"'', false", "./, false", "'', true", "copy/, true"})
    void copiesOfAParticleStayInOneHalf(String prefix, boolean areHalvesGiven) {
        scene.cubes(8, 4);
        new Scene(folder.resolve("copy")).cubes(8, 4);
        IntFunction<String> name = i -> (i % 2 == 0 ? "" : prefix) + i / 2 + ".mrc";
        // Either way, the two copies would be dealt to different halves.
        Path star = list(
                areHalvesGiven
                        ? particles("RandomSubset", 16, i -> name.apply(i) + " " + (1 + (i + i / 2) % 2))
                        : particles("", 16, name));
        Subtomograms twice = Subtomograms.read(star).tiltRange(-90, 90).bandlimit(2);
        twice.withHalves().average(So3.em().iterations(1), Engine.threads(1)).writePoses(folder.resolve("out.star"));
        assertThat(Scene.read(folder.resolve("out.star")).particles())
                .extracting(Particle::half)
                .containsExactly(1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2);
        assertThat(heard.warnings).anyMatch(notice -> notice.startsWith("8 of the particles repeat an earlier one"));
    }

    @Test
    void twoPicksOfOneMoleculeStayInOneHalf() {
        scene.cubes(5, 4);
        String[] places = {"a 10 10 10", "a 10.5 10 10", "b 10 10 10", "a 30 10 10", "a 50 10 10"};
        ParticleSet set = Scene.read(
                list(particles("MicrographName CoordinateX CoordinateY CoordinateZ", 5, i -> i + ".mrc " + places[i])));
        HalfSplit split = new HalfSplit(set);
        assertThat(IntStream.range(0, 5).map(i -> split.next(set.particles().get(i), i)))
                .containsExactly(1, 1, 2, 1, 2);
    }

    @Test
    void shiftsInTwoUnitsAreNotChosenBetweenInSilence() {
        scene.cubes(2, 4);
        ParticleSet set = Scene.read(list(particles("OriginX OriginXAngst", 2, i -> i + ".mrc 3 4")));
        assertThat(set.inVoxels(set.particles().get(0).origin())).containsExactly(1, 0, 0);
        assertThat(heard.warnings).singleElement().asString().contains("those in Å are used");
    }

    @Test
    void eachKindOfQuirkIsToldOnceWhicheverFileHasIt() {
        for (int i = 0; i < 4; i++) {
            ByteBuffer noAxes = Scene.noise(8, 4, i).putInt(64, 0).putInt(68, 0).putInt(72, 0);
            scene.save(i + ".mrc", Arrays.copyOf(noAxes.array(), noAxes.capacity() + (i < 2 ? 0 : i)));
        }
        Path star = list(optics("ImagePixelSize", "4") + particles("", 4, i -> i + ".mrc"));
        Subtomograms.read(star).tiltRange(-90, 90).reconstruct();
        assertThat(heard.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("0.mrc states no axis order"),
                        second -> assertThat(second).contains("2.mrc has 2 bytes after its last voxel"));
    }

    @Test
    void aParticleWithANanIsSkippedAndNoOtherIsChangedByUse() {
        scene.cubes(4, 4);
        scene.save("1.mrc", Scene.noise(8, 4, 1).putFloat(2048, Float.NaN).array());
        Subtomograms found = Subtomograms.read(list(particles("", 4, i -> i + ".mrc")));
        Volume held = found.get(0);
        assertThat(found.reconstruct().skipped()).containsExactly("1.mrc (NaN or infinite values)");
        assertThat(held.values()).isEqualTo(Maps.read(folder.resolve("0.mrc")).values());
    }

    @ParameterizedTest
    @CsvSource({"crop.tbl", "particles.star.gz"})
    void otherProgramsListsAreRefusedAsLists(String name) {
        assertThatThrownBy(() -> Scene.read(scene.text(name, "1 1 1 0 0 0")))
                .hasMessageContainingAll(name + " is named like a list", "the folder that holds the particles");
    }

    @Test
    void anAbsolutePathIsNotBlamedOnTheWorkingFolder() {
        assertThatThrownBy(() -> Scene.read(list(particles("", 1, i -> "F:/old/0.mrc"))))
                .hasMessageEndingWith("line 7: F:/old/0.mrc was not found; correct the path.");
    }
}
