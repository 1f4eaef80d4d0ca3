package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.VolumeStack;

/** Whatever a header says, reading gives a result or a refusal: never another exception, nor a large allocation. */
class HeaderMutationTest {
    private static final long MOST_BYTES_ALLOCATED = 32 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<Consumer<Path>> READERS = List.of(
            Maps::read,
            FileSummary::of,
            file -> VolumeStack.open(file).read(0),
            file -> Npy.ballObservations(file).get(0),
            file -> Npy.circleObservations(file).get(0),
            Npy::ballSignal,
            Npy::circleSignal);

    @Property(tries = 600, seed = "1")
    void mrcWords(@ForAll("mrcFiles") byte[] content) throws IOException {
        readOrRefuse(content);
    }

    @Property(tries = 600, seed = "2")
    void npyFields(@ForAll("npyFiles") byte[] content) throws IOException {
        readOrRefuse(content);
    }

    @Property(tries = 600, seed = "3")
    void strayBytes(@ForAll("damagedFiles") byte[] content) throws IOException {
        readOrRefuse(content);
    }

    @Provide
    Arbitrary<byte[]> mrcFiles() {
        Arbitrary<Integer> values = Arbitraries.oneOf(
                Arbitraries.integers().between(-2, 13),
                Arbitraries.integers(),
                Arbitraries.of(700, 2048, 2049, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7fc00000, 0x7f7fffff));
        Arbitrary<Integer> words =
                Arbitraries.oneOf(Arbitraries.integers().between(0, 23), Arbitraries.of(0, 1, 2, 38, 49, 50, 51, 52));
        return Combinators.combine(
                        Combinators.combine(words, values)
                                .as((word, value) -> new int[] {word, value})
                                .list()
                                .ofMinSize(1)
                                .ofMaxSize(4),
                        Arbitraries.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN),
                        Arbitraries.of(true, false))
                .as((edits, order, compressed) -> {
                    ByteBuffer file = MrcBytes.of(4, 4, 8, 2, order, i -> i);
                    edits.forEach(edit -> file.putInt(4 * edit[0], edit[1]));
                    return compressed ? MrcBytes.gzip(file.array()) : file.array();
                });
    }

    @Provide
    Arbitrary<byte[]> npyFiles() {
        Arbitrary<Long> lengths = Arbitraries.frequencyOf(
                Tuple.of(8, Arbitraries.of(1L, 2L, 3L, 4L, 9L)),
                Tuple.of(1, Arbitraries.of(0L, -1L, 1L << 31, 1L << 32, 1L << 59, Long.MAX_VALUE)));
        return Combinators.combine(
                        Arbitraries.integers().between(1, 3),
                        Arbitraries.of("<f4", ">f8", "<f2", "<c8", ">c16", "|u1", "f4", "", "<", "|O", "<f16"),
                        Arbitraries.of(true, false),
                        lengths.array(long[].class).ofMaxSize(5))
                .as((version, type, fortran, shape) ->
                        NpyBytes.file(version, NpyBytes.dictionary(type, fortran, shape), new byte[4096]));
    }

    @Provide
    Arbitrary<byte[]> damagedFiles() {
        byte[] map = MrcBytes.counting(3, 4, 5).array();
        byte[] em = EmTest.counting(6, 5, ByteOrder.LITTLE_ENDIAN, 3, 4, 5).array();
        byte[] array = NpyBytes.array("<f4", false, i -> i, 5, 4, 3);
        return Combinators.combine(
                        Arbitraries.of(map, em, array, MrcBytes.gzip(map), MrcBytes.gzip(array)),
                        Arbitraries.integers().between(0, 100),
                        Arbitraries.bytes(),
                        Arbitraries.of(0, 0, 0, 1, 100, 250, 2000))
                .as((whole, at, value, cut) -> {
                    byte[] damaged = whole.clone();
                    damaged[at] = value;
                    return Arrays.copyOf(damaged, Math.max(at, whole.length - cut));
                });
    }

    private static void readOrRefuse(byte[] content) throws IOException {
        Path file = MrcBytes.save(Files.createTempFile("mutant", ".bin"), content);
        Feedback before = Feedback.install(message -> {});
        try {
            int results = 0;
            for (Consumer<Path> reader : READERS) {
                long allocated = THREADS.getCurrentThreadAllocatedBytes();
                try {
                    reader.accept(file);
                    results++;
                } catch (FastmraException e) {
                    assertThat(e.getMessage()).startsWith(file + " ").matches("[^\n]+; [^\n]+\\.");
                }
                assertThat(THREADS.getCurrentThreadAllocatedBytes() - allocated).isLessThan(MOST_BYTES_ALLOCATED);
            }
            // Mutants that were all refused, or all harmless, would test little.
            Statistics.collect(results > 0);
            Statistics.coverage(coverage -> {
                coverage.check(true).percentage(share -> share > 5);
                coverage.check(false).percentage(share -> share > 5);
            });
        } finally {
            Feedback.install(before);
            Files.delete(file);
        }
    }
}
