package org.fastmra.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.io.MrcBytes.counting;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MrcTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Path save(ByteBuffer content) {
        return MrcBytes.save(folder.resolve("a map.XYZ"), content.array());
    }

    @ParameterizedTest
    @CsvSource({
        "0, -128, -128",
        "1, -300, -300",
        "2, 7, 7",
        "6, 60000, 60000",
        "12, 0xC500, -5",
        "12, 0x7BFF, 65504",
        "12, 0x0001, 5.9604645e-8"
    })
    void everyModeIsReadInEitherOrderWhateverTheStampSays(int mode, int stored, float expected) {
        for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
            Volume volume = Maps.read(save(MrcBytes.of(2, 3, 4, mode, order, i -> i == 23 ? stored : 0)));
            assertThat(volume.get(1, 2, 3)).isEqualTo(expected);
            assertThat(volume.voxelSize()).containsExactly(2, 2, 2);
        }
        assertThat(heard.warnings).isEmpty();
    }

    /** The grid is larger than one block of reading, so rows straddle blocks. */
    @ParameterizedTest
    @CsvSource({"1,2,3", "1,3,2", "2,1,3", "2,3,1", "3,1,2", "3,2,1"})
    void allSixAxisOrdersGiveXFastest(int column, int row, int section) {
        ByteBuffer file =
                counting(37, 31, 33).putInt(64, column).putInt(68, row).putInt(72, section);
        Volume volume = Mrc.read(save(file));
        int[] at = new int[3];
        float[] inStoredOrder = new float[37 * 31 * 33];
        for (int i = 0; i < inStoredOrder.length; i++) {
            at[column - 1] = i % 37;
            at[row - 1] = i / 37 % 31;
            at[section - 1] = i / (37 * 31);
            inStoredOrder[i] = volume.get(at[0], at[1], at[2]) - i;
        }
        assertThat(inStoredOrder).isEqualTo(new float[inStoredOrder.length]);
    }

    @Test
    void anExtendedHeaderIsSkippedAndTrailingBytesAreReported() {
        byte[] plain = counting(2, 3, 4).putInt(92, 77).array();
        ByteBuffer file = ByteBuffer.allocate(plain.length + 77 + 5).put(plain, 0, 1024);
        Volume volume = Maps.read(save(file.put(1024 + 77, plain, 1024, 96)));
        assertThat(volume.get(1, 2, 3)).isEqualTo(23);
        assertThat(heard.warnings).singleElement().asString().contains("5 bytes after its last voxel");
    }

    @Test
    void theVoxelSizeIsTheCellOverTheSampling() {
        assertThat(Maps.read(save(counting(2, 3, 4).putInt(28, 8))).voxelSize()).containsExactly(0.5, 2, 2);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, -4, Float.NaN, Float.POSITIVE_INFINITY})
    void anUnusableVoxelSizeGivesVoxelsAndAWarning(float cell) {
        Volume volume = Maps.read(save(counting(2, 3, 4).putFloat(44, cell).putInt(16, -3)));
        assertThat(volume.hasVoxelSize()).isFalse();
        assertThat(volume.origin()).containsExactly(-3, 0, 0);
        assertThat(heard.warnings).singleElement().asString().contains("no usable voxel size", "in voxels");
    }

    @Test
    void otherQuirksAreReadWithAWarning() {
        assertThat(Maps.read(save(counting(2, 3, 4).put(64, new byte[12]))).get(1, 0, 0))
                .isEqualTo(1);
        Maps.read(save(counting(2, 3, 4).putFloat(60, 120)));
        ByteBuffer imod = MrcBytes.of(2, 3, 4, 0, LITTLE_ENDIAN, i -> 200).putInt(152, 1146047817);
        assertThat(Maps.read(save(imod)).max()).isEqualTo(200);
        assertThat(Maps.read(save(imod.putInt(156, 1))).max()).isEqualTo(-56);
        assertThat(Maps.read(save(counting(3, 3, 6))).sizeZ()).isEqualTo(6);
        assertThat(heard.warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("no axis order"),
                        warning -> assertThat(warning).contains("angles of 90, 90, 120"),
                        warning -> assertThat(warning).contains("unsigned bytes"),
                        warning -> assertThat(warning).contains("could be a stack of 2 volumes"));
    }

    @Test
    void theSpaceGroupIsNotTrusted() {
        assertThat(Maps.read(save(counting(2, 3, 4).putInt(88, 0))).sizeZ()).isEqualTo(4);
        assertThat(Maps.read(save(counting(4, 4, 4).putInt(36, 1))).size()).isEqualTo(4);
        Path images = save(counting(4, 4, 8).putInt(36, 1).putInt(88, 401));
        assertThat(FileSummary.of(images).content()).isEqualTo("a stack of 8 2-D images");
        assertThatThrownBy(() -> VolumeStack.open(images)).hasMessageContaining("8 2-D images");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b.mrc", "b.MAP", "b.mrc.gz", "b.map.bz2"})
    void whatIsWrittenReadsBackUnderAnyName(String name) throws IOException {
        Volume volume =
                Maps.read(save(counting(5, 3, 4))).withVoxelSize(1.5, 2, 0.25).withOrigin(-7.5, 0, 3);
        Path file = folder.resolve(name);
        Maps.write(volume, file);
        assertThat(Files.readAllBytes(file)[0])
                .isEqualTo((byte) (name.endsWith("gz") ? 0x1f : name.endsWith("bz2") ? 'B' : 5));
        assertThat(Maps.read(Files.move(file, folder.resolve("renamed.npy")))).isEqualTo(volume);
    }

    @Test
    void anUnknownVoxelSizeStaysUnknown() {
        Path file = folder.resolve("plain.mrc");
        Mrc.write(Volume.of(2, 2, 2, new float[8]), file);
        assertThat(Mrc.read(file).hasVoxelSize()).isFalse();
    }

    @Test
    void aMapThatCompressesWellIsStillRead() {
        byte[] mask =
                MrcBytes.of(40, 40, 40, 2, LITTLE_ENDIAN, i -> i == 9 ? 1 : 0).array();
        Path file = MrcBytes.save(folder.resolve("mask"), MrcBytes.gzip(mask));
        assertThat(Maps.read(file).get(9, 0, 0)).isEqualTo(1);
    }

    @Test
    void statisticsSurviveALargeOffset() {
        FileSummary summary = FileSummary.of(save(MrcBytes.of(2, 3, 4, 2, LITTLE_ENDIAN, i -> 1.6e7 + 2 * (i % 2))));
        assertThat(summary.statistics().mean()).isEqualTo(1.6e7 + 1);
        assertThat(summary.statistics().deviation()).isCloseTo(1, within(1e-12));
    }

    @Test
    void oneVolumeOfAStackIsReadAlone() {
        ByteBuffer content = counting(3, 3, 3 * 700).putFloat(1024, Float.NaN);
        for (byte[] bytes : List.of(content.array(), MrcBytes.gzip(content.array()))) {
            VolumeStack stack = VolumeStack.open(MrcBytes.save(folder.resolve("stack" + bytes.length), bytes));
            assertThat(stack.count()).isEqualTo(700);
            assertThat(stack.read(699).get(2, 1, 0)).isEqualTo(699 * 27 + 5);
            assertThat(stack.read(1).voxelSize()).containsExactly(2, 2, 2);
            assertThatThrownBy(() -> stack.read(0)).hasMessageContaining("NaN value in volume 0");
        }
    }

    @Test
    void aStackWhoseCellIsThatOfOneVolumeHasEqualVoxels() {
        assertThat(VolumeStack.open(save(counting(3, 3, 12).putFloat(48, 6)))
                        .read(2)
                        .voxelSize())
                .containsExactly(2, 2, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack.mrcs", "stack.npy"})
    void aStackIsWrittenVolumeByVolume(String name) {
        Path file = folder.resolve(name);
        VolumeWriter.writeStack(3, MrcTest::filled, file);
        assertThat(VolumeStack.isStack(file)).isTrue();
        assertThat(VolumeStack.open(file).read(2)).isEqualTo(filled(2));
        assertThat(FileSummary.of(file).content()).isEqualTo("a stack of 3 volumes");
    }

    private static Volume filled(int value) {
        float[] values = new float[8];
        Arrays.fill(values, value);
        return Volume.of(2, 2, 2, values);
    }
}
