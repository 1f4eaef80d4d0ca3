package org.fastmra.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    /** Returns a file whose values count up from −5. */
    static ByteBuffer counting(int machine, int type, ByteOrder order, int nx, int ny, int nz) {
        int width = type < 5 ? type : type == 5 ? 4 : 8;
        ByteBuffer file = ByteBuffer.allocate(512 + nx * ny * nz * width).order(order);
        file.put(new byte[] {(byte) machine, 0, 0, (byte) type});
        file.putInt(nx).putInt(ny).putInt(nz).position(512);
        for (int value = -5; value < nx * ny * nz - 5; value++) {
            switch (type) {
                case 1 -> file.put((byte) value);
                case 2 -> file.putShort((short) value);
                case 4 -> file.putInt(value);
                case 5 -> file.putFloat(value);
                default -> file.putDouble(value);
            }
        }
        return file;
    }

    private static ByteBuffer floats(int nx, int ny, int nz) {
        return counting(6, 5, LITTLE_ENDIAN, nx, ny, nz);
    }

    private Path save(byte[] content) {
        return MrcBytes.save(folder.resolve("any name"), content);
    }

    private void refused(byte[] content, String... parts) {
        Path file = save(content);
        assertThatThrownBy(() -> Maps.read(file))
                .isInstanceOf(FastmraException.class)
                .hasMessageStartingWith(file + " ")
                .hasMessageContainingAll(parts);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "3, true", "5, true", "6, false", "5, false"})
    void everyTypeIsReadFromEveryMachineWithXFastest(int machine, boolean big) {
        for (int type : new int[] {1, 2, 4, 5, 9}) {
            byte[] plain = counting(machine, type, big ? BIG_ENDIAN : LITTLE_ENDIAN, 2, 3, 4)
                    .array();
            for (byte[] content : new byte[][] {plain, MrcBytes.gzip(plain)}) {
                Path file = save(content);
                Volume volume = Maps.read(file);
                assertThat(volume.get(0, 0, 0)).isEqualTo(-5);
                assertThat(volume.get(1, 1, 3)).isEqualTo(1 + 2 + 18 - 5);
                assertThat(Mrc.read(file)).isEqualTo(volume);
                assertThat(VolumeStack.open(file).read(0)).isEqualTo(volume);
                assertThat(FileSummary.of(file).format()).isEqualTo("EM");
            }
        }
    }

    @Test
    void sectionsAreReadAsImagesOrCubes() {
        float[] pixels = new float[4];
        ImageStack.open(save(floats(2, 2, 6).array())).read(1, pixels, 0);
        assertThat(pixels).containsExactly(-1, 0, 1, 2);
        assertThat(VolumeStack.open(save(floats(2, 2, 6).array())).count()).isEqualTo(3);
        refused(floats(20, 7, 1).array(), "one 2-D image");
    }

    @Test
    void thePixelSizeHasNoSureUnitAndIsOnlyReported() {
        assertThat(Maps.read(save(floats(2, 3, 4).putInt(120, 2620).array())).hasVoxelSize())
                .isFalse();
        assertThat(heard.warnings).singleElement().asString().contains("2.62", "nm", "in voxels");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5, 8, 9, 10})
    void aNarrowBigEndianMrcFileIsNotTakenForEm(int width) {
        ByteBuffer unsigned = MrcBytes.of(width, 3, 4, 2, BIG_ENDIAN, i -> i).putInt(208, 0);
        assertThat(FileSummary.of(save(unsigned.array())).format()).isEqualTo("MRC");
    }

    @Test
    void damageAndWhatIsNotReadAreRefused() {
        byte[] whole = floats(2, 3, 4).array();
        refused(Arrays.copyOf(whole, 100), "is truncated", "EM header");
        refused(Arrays.copyOf(whole, 600), "is truncated", "608 bytes");
        byte[] liar =
                floats(2, 3, 4).putInt(4, 1000).putInt(8, 1000).putInt(12, 999).array();
        refused(liar, "its header claims 1000 x 1000 x 999");
        refused(MrcBytes.gzip(liar), "its header claims 1000 x 1000 x 999");
        refused(floats(2049, 2, 3).array(), "limit of 2,048");
        refused(floats(2, 3, 4).putInt(8, 0).array(), "its size is 2 x 0 x 4");
        refused(floats(2, 3, 4).putFloat(516, Float.NaN).array(), "NaN value at voxel x = 1");
        refused(counting(6, 8, LITTLE_ENDIAN, 2, 3, 4).array(), "complex");
        refused(floats(2, 3, 4).put(3, (byte) 3).array(), "EM type 3");
        refused(floats(2, 3, 4).put(0, (byte) 1).array(), "machine 1");
    }

    @Test
    void anEmNameIsForReadingOnly() {
        assertThat(FileNames.isMap(Path.of("a.EM.gz"))).isTrue();
        assertThat(FileNames.isMap(Path.of("a.mrc"))).isTrue();
        assertThat(FileNames.isMap(Path.of("a.item"))).isFalse();
        assertThat(FileNames.isMrc(Path.of("a.em"))).isFalse();
    }
}
