package org.fastmra.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.fastmra.io.Heard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolumeTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @Test
    void storesXFastestAndSharesNoArray() {
        float[] values = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
        Volume volume = Volume.of(3, 2, 2, values);
        values[8] = -1;
        volume.values()[8] = -1;
        assertThat(volume.get(2, 0, 1)).isEqualTo(8);
        assertThat(new double[] {volume.min(), volume.mean(), volume.max()}).containsExactly(0, 5.5, 11);
    }

    /** The expected values are those of {@code resample} in mra_numpy.py. */
    @ParameterizedTest
    @CsvSource({
        "21, 13, 0.889675", "21, 14, 0.904464", "21, 32, 0.381117", "21, 33, 0.365092",
        "20, 13, 0.903049", "20, 14, 0.899621", "20, 32, 0.356043", "20, 33, 0.341137"
    })
    void resizingAgreesWithNumPyAndKeepsTheMeanAndCentre(int from, int to, double expected) {
        Volume volume = Blobs.cube(from).withVoxelSize(2, 2, 2).withOrigin(5, 6, 7);
        Volume resized = volume.resize(to);
        double voxel = 2.0 * from / to;
        assertThat((double) resized.get(to / 2 + 2, to / 2 + 1, to / 2 - 1)).isCloseTo(expected, within(2e-5));
        assertThat(resized.mean()).isCloseTo(volume.mean(), within(1e-8));
        assertThat(resized.voxelSize()).containsExactly(voxel, voxel, voxel);
        assertThat(resized.origin()[1] + voxel * (to / 2)).isCloseTo(6 + 2 * (from / 2), within(1e-12));
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void resizingInventsNoVoxelSize() {
        assertThat(Blobs.cube(12).resize(8).hasVoxelSize()).isFalse();
    }

    @Test
    void padsABoxAboutItsCentreWithANotice() {
        Volume box = Blobs.sample(24, 21, 20, p -> p).withVoxelSize(2, 2, 2).named("box");
        Volume cube = box.toCube();
        assertThat(Blobs.misfit(cube, Blobs.cube(24))).isLessThan(1e-3);
        assertThat(cube.origin()).containsExactly(0, -4, -4);
        assertThat(heard.warnings)
                .containsExactly("box has 24 x 21 x 20 voxels, so it was padded with zeros to a cube of 24.");
    }

    @Test
    void resamplesUnequalVoxelsToTheFinest() {
        Volume coarse = Blobs.sample(24, 20, 25, p -> new double[] {0.8 * p[0], 1.1 * p[1], 0.9 * p[2]});
        Volume cube = coarse.withVoxelSize(0.8, 1.1, 0.9).toCube();
        Volume expected = Blobs.cube(29, p -> Arrays.stream(p).map(x -> 0.8 * x).toArray());
        assertThat(cube.voxelSize()).containsExactly(0.8, 0.8, 0.8);
        assertThat(Blobs.misfit(cube, expected)).isLessThan(2e-3);
        assertThat(heard.warnings).singleElement().asString().contains("0.8 x 1.1 x 0.9 Å", "resampled to 0.8 Å");
    }

    @ParameterizedTest
    @CsvSource({"24", "25"})
    void mirrorsThroughTheCentreVoxel(int size) {
        Volume inverted = Blobs.cube(size, p -> new double[] {-p[0], -p[1], -p[2]});
        assertThat(Blobs.misfit(Blobs.cube(size).mirror(), inverted)).isLessThan(1e-5);
    }

    @Test
    void refusesBadShapesByName() {
        assertThatThrownBy(() -> Volume.of(2, 2, 2, new float[7])).hasMessageContaining("needs 8 values, but 7");
        assertThatThrownBy(() -> Blobs.cube(4).resize(0)).hasMessageContaining("is 0; use a value from 1 to 2048");
        assertThatThrownBy(() -> Blobs.cube(4).resize(2000)).hasMessageContaining("use a cube of 1024 or less");
        assertThatThrownBy(() -> Blobs.cube(4).resize(1024)).hasMessageContaining("FASTMRA_JAVA_OPTS=-Xmx");
        assertThatThrownBy(() -> Volume.of(1, 1, 2, new float[2]).size()).hasMessageContaining("toCube()");
        assertThatThrownBy(() -> Blobs.cube(4).withVoxelSize(1, 0, 1)).hasMessageContaining("voxel size is 0");
    }

    @Test
    void resizesAMapOf400InAHeapOf1Gb() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        Process child = new ProcessBuilder(java, "-Xmx1g", "-cp", classes, LargeMap.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(child.getInputStream()).hasContent("31 2.0");
        assertThat(child.waitFor()).isZero();
    }

    static final class LargeMap {
        public static void main(String[] arguments) {
            float[] values = new float[400 * 400 * 400];
            Arrays.fill(values, 2);
            Volume small = Volume.of(400, 400, 400, values).resize(31);
            System.out.println(small.size() + " " + (float) small.mean());
        }
    }
}
