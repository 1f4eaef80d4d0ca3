package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastmra.internal.simd.Simd.TILE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.internal.npy.NpyWriter;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationFileTest {
    @RegisterExtension
    final Heard heard = new Heard();

    @TempDir
    Path folder;

    private Path counting(String type, boolean fortran, long... shape) {
        return MrcBytes.save(folder.resolve("observations.npy"), NpyBytes.array(type, fortran, i -> i, shape));
    }

    private static Source source(Path file) {
        return Dataset.of(Npy.ballObservations(file)).source();
    }

    @ParameterizedTest
    @CsvSource({
        "<f4,false,169,7",
        "<f4,false,4,3",
        ">f4,false,25,5",
        "<f8,false,169,7",
        "<f4,true,169,7",
        ">f8,true,4,3",
        "<c8,false,6,2",
        ">c16,false,65,2",
        "<c16,true,6,2"
    })
    void aTileHasTheRowsAskedForAndZerosInItsSpareLanes(String type, boolean fortran, int rows, int columns) {
        Source source = type.contains("c")
                ? Dataset.of(Npy.circleObservations(counting(type, fortran, 40, rows)))
                        .source()
                : source(counting(type, fortran, 40, rows, columns));
        try (Source.Reader reader = source.open()) {
            for (int[] request : new int[][] {{0, TILE, rows}, {37, 3, rows}, {5, TILE, rows - 1}, {39, 1, 1}}) {
                float[] expected = new float[rows * columns * TILE];
                Arrays.fill(expected, -1);
                float[] tile = expected.clone();
                for (int i = 0; i < request[2] * columns * TILE; i++) {
                    int lane = i % TILE;
                    expected[i] = lane < request[1] ? (request[0] + lane) * rows * columns + i / TILE : 0;
                }
                reader.read(request[0], request[1], request[2], tile);
                assertThat(tile).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "<f4,false,NaN,a NaN value in observation 33 (counting from 0)",
        "<f4,true,-Infinity,an infinite value in observation 33",
        "<f8,false,1e300,the value 1E+300 in observation 33",
        "<f4,false,1e30,too large for single precision"
    })
    void aValueThatIsNotFiniteNamesItsObservation(String type, boolean fortran, double bad, String message) {
        byte[] content = NpyBytes.array(type, fortran, i -> i == 33 * 27 + 11 ? bad : 1, 40, 9, 3);
        Source source = source(MrcBytes.save(folder.resolve("bad.npy"), content));
        assertThatThrownBy(() -> source.open().read(30, 6, 9, new float[27 * TILE]))
                .hasMessageContainingAll("bad.npy", message);
    }

    /** The file is sparse, so it takes no room. One observation lies across two mapped segments. */
    @Test
    void aFileOfFiveGigabytesIsReadInPlace() throws IOException {
        long count = 250_000;
        int length = 169 * 30;
        byte[] header = NpyBytes.file(1, NpyBytes.dictionary("<f4", false, count, 169, 30), new byte[0]);
        Path file = MrcBytes.save(folder.resolve("large.npy"), header);
        long[] marked = {(1L << 29) / length, count - 1};
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            for (long index : marked) {
                ByteBuffer values = ByteBuffer.allocate(4 * length).order(ByteOrder.LITTLE_ENDIAN);
                for (int i = 0; i < length; i++) {
                    values.putFloat(index + i);
                }
                out.write(values.flip(), header.length + 4 * index * length);
            }
        }
        Observations<BallSignal> data = Npy.ballObservations(file);
        assertThat(data.count()).isEqualTo(count);
        for (long index : marked) {
            assertThat(Arrays.stream(data.get(index).coefficients()).flatMapToDouble(Arrays::stream))
                    .hasSize(length)
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .startsWith((double) index)
                    .endsWith(index + length - 1.0);
        }
    }

    @Test
    void aSourceTravelsAsItsAbsolutePath() throws Exception {
        Path file = counting("<f4", false, 400, 9, 3);
        Source source = source(Path.of("").toAbsolutePath().relativize(file));
        byte[] sent = serialized(source);
        assertThat(sent.length).isLessThan(1000);
        Source received = deserialized(sent);
        assertThat(received.fingerprint()).isEqualTo(source.fingerprint());
        float[] tile = new float[27 * TILE];
        received.open().read(399, 1, 9, tile);
        assertThat(tile[26 * TILE]).isEqualTo(400 * 27 - 1);

        Files.move(file, folder.resolve("elsewhere"));
        assertThatThrownBy(() -> deserialized(sent).open())
                .hasMessageStartingWith(file.getRoot().toString())
                .hasMessageContainingAll("observations.npy cannot be seen by this worker", "every worker shares");
        assertThatThrownBy(source::open).hasMessageContaining("was removed while it was in use");
    }

    @Test
    void aChangeOfContentOrOfTimeIsNoticed() throws Exception {
        Path file = counting("<f4", false, 400, 9, 3);
        FileTime time = Files.getLastModifiedTime(file);
        Source source = source(file);
        assertThat(source(file).fingerprint()).isEqualTo(source.fingerprint());

        Files.setLastModifiedTime(file, FileTime.fromMillis(time.toMillis() + 5000));
        assertThat(source(file).fingerprint()).isNotEqualTo(source.fingerprint());
        assertThatThrownBy(source::open).hasMessageContaining("has changed since it was opened");

        MrcBytes.save(file, NpyBytes.array("<f4", false, i -> i == 5000 ? -1 : i, 400, 9, 3));
        Files.setLastModifiedTime(file, time);
        assertThat(source(file).fingerprint()).isNotEqualTo(source.fingerprint());
        assertThatThrownBy(() -> deserialized(serialized(source)).open()).hasMessageContaining("has changed");
    }

    private static byte[] serialized(Source source) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(source);
        }
        return bytes.toByteArray();
    }

    private static Source deserialized(byte[] bytes) throws IOException, ClassNotFoundException {
        return (Source) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }

    @Test
    void writingGivesTheSameBytesOnAnyNumberOfThreads() throws IOException {
        Observations<BallSignal> data = Npy.ballObservations(counting("<f8", true, 333, 169, 7));
        byte[] expected = NpyBytes.array("<f4", false, i -> i, 333, 169, 7);
        int bytes = 333 * 169 * 7 * 4;
        for (int threads : new int[] {1, 3}) {
            Path file = folder.resolve(threads + ".npy");
            NpyWriter.observations(data, file, threads);
            byte[] written = Files.readAllBytes(file);
            assertThat(written).hasSize(128 + bytes);
            assertThat(ByteBuffer.wrap(written, 128, bytes))
                    .isEqualTo(ByteBuffer.wrap(expected, expected.length - bytes, bytes));
        }
        assertThat(heard.fractions).endsWith(1.0);
    }

    @Test
    void aSimulationOnTheCircleIsWrittenAsComplex() {
        Observations<CircleSignal> data = So2.simulate(So2.randomSignal(5, 1)).count(12_345);
        Path file = folder.resolve("circle.npy");
        Npy.write(data, file);
        Observations<CircleSignal> read = Npy.circleObservations(file);
        assertThat(read.count()).isEqualTo(12_345);
        assertThat(read.sigma()).isEmpty();
        assertThat(read.get(12_344)).isEqualTo(data.get(12_344));
    }

    @Test
    void aWriteThatCannotEndLeavesNothing() {
        var data = So2.simulate(So2.randomSignal(64, 1));
        assertThatThrownBy(() -> Npy.write(data.count(1_000_000_000_000L), folder.resolve("huge.npy")))
                .hasMessageContainingAll("huge.npy would take 520,000.0 GB", "write fewer observations");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Npy.write(data, folder.resolve("cancelled.npy")))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(folder).isEmptyDirectory();
    }
}
