package org.fastmra.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastmra.io.MrcBytes.counting;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts of stacks, by each of the routes that their size and compression choose. */
class StackReadingTest {
    @TempDir
    Path folder;

    private Path save(byte[] content) {
        return MrcBytes.save(folder.resolve("stack.mrc"), content);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "3, false", "3, true", "70, false", "1030, true"})
    void everyRouteGivesTheSameNumbersOnAnyThread(int cubes, boolean compressed) {
        byte[] plain = MrcBytes.of(16, 16, 16 * cubes, 2, BIG_ENDIAN, i -> i).array();
        Path file = save(compressed ? MrcBytes.gzip(plain) : plain);
        VolumeStack volumes = VolumeStack.open(file);
        ImageStack images = ImageStack.open(file);
        IntStream.range(0, cubes).parallel().forEach(cube -> {
            assertThat(volumes.read(cube).get(3, 2, 1)).isEqualTo(cube * 4096 + 256 + 32 + 3);
            float[] pixels = new float[257];
            images.read(16 * cube + 15, pixels, 1);
            assertThat(pixels[0]).isZero();
            assertThat(pixels[256]).isEqualTo(cube * 4096 + 4095);
        });
    }

    @Test
    void everyHalfIsWidenedExactly() {
        float[] pixels = new float[1 << 16];
        ImageStack.open(save(MrcBytes.of(256, 256, 1, 12, LITTLE_ENDIAN, i -> i).array()))
                .read(0, pixels, 0);
        float[] expected = new float[pixels.length];
        for (int bits = 0; bits < expected.length; bits++) {
            int exponent = (bits >> 10) % 32;
            int fraction = bits % 1024;
            float size =
                    exponent == 0 ? Math.scalb((float) fraction, -24) : Math.scalb(1024f + fraction, exponent - 25);
            size = exponent < 31 ? size : fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
            expected[bits] = bits < 0x8000 ? size : -size;
        }
        assertThat(pixels).isEqualTo(expected);
    }

    @Test
    void permutedAxesAreArranged() {
        Path file =
                save(counting(3, 4, 5).putInt(64, 1).putInt(68, 3).putInt(72, 2).array());
        assertThat(VolumeStack.open(file).read(0)).isEqualTo(Maps.read(file));
    }

    @Test
    void aValueThatIsNotFiniteIsToldFromAFileThatFails() {
        byte[] content = counting(4, 4, 8).putFloat(1024, Float.NaN).array();
        VolumeStack stack = VolumeStack.open(save(content));
        assertThat(stack.readIfFinite(0)).isEmpty();
        assertThat(stack.readIfFinite(1)).isPresent();
        VolumeStack cut = VolumeStack.open(save(content));
        save(Arrays.copyOf(content, 1100));
        assertThatThrownBy(() -> cut.readIfFinite(1)).hasMessageContaining("is truncated");
    }

    @ParameterizedTest
    @CsvSource({"16, false", "16, true", "1100, false"})
    void particlesAreNeitherMappedNorExpandedOnDisk(int depth, boolean compressed) throws IOException {
        Path mappings = Path.of("/proc/self/maps");
        assumeTrue(Files.isReadable(mappings), "this system does not list a process's mappings");
        long copies = linesWith(mappings, ".raw");
        byte[] plain = counting(16, 17, depth).array();
        Path file = save(compressed ? MrcBytes.gzip(plain) : plain);
        VolumeStack volumes = VolumeStack.open(file);
        ImageStack images = ImageStack.open(file);
        volumes.read(0);
        images.read(1, new float[16 * 17], 0);
        assertThat(linesWith(mappings, folder.toString())).isZero();
        assertThat(linesWith(mappings, ".raw")).isLessThanOrEqualTo(copies);
        assertThat(volumes.count() * images.count()).isEqualTo(depth);
    }

    private static long linesWith(Path file, String text) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> line.contains(text))
                .count();
    }
}
