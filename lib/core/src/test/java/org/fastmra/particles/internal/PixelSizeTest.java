package org.fastmra.particles.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastmra.particles.internal.Scene.optics;
import static org.fastmra.particles.internal.Scene.particles;

import java.nio.file.Path;
import org.fastmra.io.Heard;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.Blobs;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelSizeTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Scene scene;

    @BeforeEach
    void setScene() {
        scene = new Scene(folder);
    }

    private Path list(String before, String columns, String values) {
        return scene.text("p.star", before + particles(columns, 4, i -> i + ".mrc " + values));
    }

    private Volume map(double header, String columns, String shift) {
        scene.cubes(4, header);
        return Subtomograms.read(list("", columns, shift))
                .pixelSize(4)
                .tiltRange(-90, 90)
                .reconstruct()
                .map();
    }

    @Test
    void aStatedSizeScalesTheShiftsAndTheMap() {
        Volume expected = map(4, "OriginX", "1.5");
        assertThat(heard.warnings).isEmpty();
        Volume stated = map(1, "OriginXAngst", "6");
        assertThat(Blobs.misfit(stated, expected)).isLessThan(1e-5);
        assertThat(Blobs.misfit(map(4, "OriginX", "6"), expected)).isGreaterThan(0.5);
        assertThat(stated.voxelSize()).containsExactly(4, 4, 4);
        assertThat(heard.warnings)
                .singleElement()
                .asString()
                .contains("taken as 4 Å from what was stated, against 1 Å in the header of");
    }

    @ParameterizedTest
    @CsvSource({
        "ImagePixelSize, 5, 5, '5 Å from _rlnImagePixelSize, against 4 Å in the header'",
        "ImagePixelSize TomoTiltSeriesPixelSize TomoSubtomogramBinning, 5 2 2, 5, against 4 Å in the binned",
        "ImagePixelSize ImageSize, 2 16, 4, against 2 Å in _rlnImagePixelSize",
        "ImagePixelSize ImageSize, 4 16, 4, 'an _rlnImageSize of 16, but its files have a box of 8'",
        "Magnification DetectorPixelSize PixelSize, 10000 2 4, 4, against 2 Å in _rlnDetectorPixelSize"
    })
    void sourcesThatDisagreeAreNamed(String columns, String values, double chosen, String notice) {
        scene.cubes(4, 4);
        ParticleSet set = Scene.read(list(optics(columns, values), "", ""));
        set.checkPixelSize(heard::warn);
        assertThat(set.pixelSize()).hasValue(chosen);
        assertThat(heard.warnings).anyMatch(warning -> warning.contains(notice));
    }

    @Test
    void headersThatDisagreeAreRefusedUntilASizeIsStated() {
        scene.cubes(4, 4);
        scene.save("2.mrc", Scene.noise(8, 5, 2).array());
        Subtomograms found = Subtomograms.read(list("", "", "")).tiltRange(-90, 90);
        assertThatThrownBy(found::reconstruct)
                .hasMessageContainingAll("2.mrc has a pixel size of 5 Å, but the first", "--voxel-size");
        assertThat(found.pixelSize(4).reconstruct().count()).isEqualTo(4);
        assertThat(heard.warnings).singleElement().asString().contains("2.mrc", "all are taken to have 4 Å");
    }

    @Test
    void shiftsInAngstromsNeedASize() {
        scene.cubes(4, 0);
        Subtomograms found = Subtomograms.read(list("", "OriginYAngst", "3"));
        assertThatThrownBy(found::reconstruct)
                .hasMessageContainingAll("p.star has shifts in Å, but no pixel size is known", "--voxel-size");
        assertThat(found.pixelSize(2).reconstruct().map().voxelSize()).containsExactly(2, 2, 2);
    }
}
