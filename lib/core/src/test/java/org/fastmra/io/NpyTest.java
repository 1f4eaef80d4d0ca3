package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Path save(byte[] content) {
        return MrcBytes.save(folder.resolve("array.mrc"), content);
    }

    @ParameterizedTest
    @CsvSource({"<f4,false", ">f4,true", "<f8,true", ">f8,false"})
    void volumesStacksAndSignalsAreIndexedAsInNumPy(String type, boolean fortran) {
        Volume volume = Maps.read(save(NpyBytes.array(type, fortran, i -> i, 4, 3, 2)));
        assertThat(new int[] {volume.sizeX(), volume.sizeY(), volume.sizeZ()}).containsExactly(2, 3, 4);
        assertThat(IntStream.range(0, 24)).allMatch(i -> volume.values()[i] == i);
        assertThat(volume.hasVoxelSize()).isFalse();

        Volume third = VolumeStack.open(save(NpyBytes.array(type, fortran, i -> i, 5, 4, 3, 2)))
                .read(3);
        assertThat(IntStream.range(0, 24)).allMatch(i -> third.values()[i] == 72 + i);

        BallSignal signal = Npy.ballSignal(save(NpyBytes.array(type, fortran, i -> i, 4, 2)));
        assertThat(signal.coefficients()).isDeepEqualTo(new double[][] {{0, 1}, {2, 3}, {4, 5}, {6, 7}});
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everyVersionAndSpellingOfTheHeaderIsRead(int version) {
        String dictionary = "{\"shape\":(2L,1L,1L),\"fortran_order\" : False,  \"descr\":\">f2\"}   ";
        Path file = save(NpyBytes.file(version, dictionary, new byte[] {0x3c, 0, (byte) 0xc1, 0}));
        assertThat(Maps.read(file).values()).containsExactly(1, -2.5f);
    }

    @ParameterizedTest
    @CsvSource({"|i1,-1", "|u1,255", "<i2,-1", "<u2,65535", "<i4,-1", "<u4,4294967295", "<i8,-1"})
    void integersKeepTheirSign(String type, float expected) {
        byte[] ones = new byte[16];
        Arrays.fill(ones, (byte) -1);
        Path file = save(NpyBytes.file(1, NpyBytes.dictionary(type, false, 2, 1, 1), ones));
        assertThat(Maps.read(file).values()).containsExactly(expected, expected);
    }

    @Test
    void signalsAndVolumesComeBackToTheBit() {
        Path file = folder.resolve("out.npy");
        BallSignal ball = Npy.ballSignal(save(NpyBytes.array("<f8", false, i -> Math.PI * i, 9, 3)));
        Npy.write(ball, file);
        assertThat(Npy.ballSignal(file)).isEqualTo(ball);
        assertThat(ball.coefficients()[8][2]).isEqualTo(26 * Math.PI);

        CircleSignal circle = So2.randomSignal(5, 1);
        Npy.write(circle, file);
        assertThat(Npy.circleSignal(file)).isEqualTo(circle);

        Volume volume = Volume.of(3, 1, 2, new float[] {1, 2, 3, 4, 5, Float.MIN_VALUE});
        Maps.write(volume, file);
        assertThat(Maps.read(file)).isEqualTo(volume);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 8, 200})
    void realSamplesBecomeCoefficients(int count) {
        Path file = save(NpyBytes.array("<f8", false, j -> 3 + 2 * Math.sin(4 * Math.PI * j / count), count));
        CircleSignal signal = Npy.circleSignal(file);
        assertThat(signal.real(0)).isCloseTo(3, within(1e-5));
        assertThat(signal.imaginary(2)).isCloseTo(-1, within(1e-5));
        assertThat(signal.energy()).isCloseTo(10, within(1e-4));
    }

    @Test
    void theShapeSaysWhatAnArrayHolds() {
        assertThat(content("<f4", 10, 16, 12)).startsWith("one volume, or 10 SO(3) observations");
        assertThat(content("<f4", 70, 9, 3)).isEqualTo("70 SO(3) observations of bandlimit 2 with 3 radial functions");
        assertThat(content("<f4", 9, 9, 9)).isEqualTo("one volume");
        assertThat(content("<f4", 9, 3)).startsWith("one SO(3) signal");
        assertThat(content("<c8", 9, 3)).isEqualTo("9 SO(2) observations");
        assertThat(content("<f4", 10, 3)).isEqualTo("10 SO(2) observations");
        assertThat(content("<c16", 6)).isEqualTo("one SO(2) signal");
    }

    private String content(String type, long... shape) {
        return FileSummary.of(save(NpyBytes.array(type, false, i -> i, shape))).content();
    }
}
