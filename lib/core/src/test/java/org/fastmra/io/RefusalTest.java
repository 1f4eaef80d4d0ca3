package org.fastmra.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastmra.io.MrcBytes.counting;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.map.FileSummary;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each refusal is one sentence: the file, the cause, and after a semicolon the remedy. */
class RefusalTest {
    @TempDir
    Path folder;

    private void refused(Path file, Consumer<Path> reader, String... parts) {
        assertThatThrownBy(() -> reader.accept(file))
                .isInstanceOf(FastmraException.class)
                .hasMessageStartingWith(file + " ")
                .hasMessageMatching("[^\n]+; [^\n;]+\\.")
                .hasMessageContainingAll(parts);
    }

    private void refused(byte[] content, Consumer<Path> reader, String... parts) {
        refused(MrcBytes.save(folder.resolve("the file.map"), content), reader, parts);
    }

    private void refused(byte[] content, String... parts) {
        refused(content, Maps::read, parts);
        refused(content, FileSummary::of, parts);
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] floats(long... shape) {
        return NpyBytes.array("<f4", false, i -> i, shape);
    }

    private static byte[] header(String dictionary) {
        return NpyBytes.file(1, dictionary, new byte[64]);
    }

    @Test
    void missingOrEmpty() {
        refused(folder.resolve("absent.mrc"), Maps::read, "does not exist", "check the path");
        refused(folder, Maps::read, "is a folder");
        refused(new byte[0], "is empty");
        refused(MrcBytes.gzip(new byte[0]), "is empty");
        refused(floats(0, 9, 3), "is empty", "(0, 9, 3)");
    }

    @Test
    void truncated() {
        byte[] map = counting(4, 5, 6).array();
        refused(Arrays.copyOf(map, 500), "is truncated", "500 bytes");
        refused(Arrays.copyOf(map, 1503), "is truncated", "4 x 5 x 6", "1,504 bytes", "holds 1,503", "again");
        refused(MrcBytes.gzip(Arrays.copyOf(map, 1503)), "is truncated");
        refused(Arrays.copyOf(MrcBytes.gzip(map), 200), "is truncated");
        refused(counting(4, 5, 6).putInt(92, Integer.MAX_VALUE).array(), "is truncated");
        byte[] array = floats(4, 5, 6);
        for (int length : new int[] {6, 9, 30, array.length - 1}) {
            refused(Arrays.copyOf(array, length), "is truncated");
        }
    }

    @Test
    void aHeaderThatClaimsTooMuch() {
        byte[] liar =
                counting(4, 5, 6).putInt(0, 1000).putInt(4, 1000).putInt(8, 999).array();
        refused(liar, "its header claims 1000 x 1000 x 999", "3,996,001,024 bytes");
        refused(MrcBytes.gzip(liar), "its header claims 1000 x 1000 x 999");
        refused(header(NpyBytes.dictionary("<f4", false, 1L << 32, 1L << 32, 4)), "its header claims");
    }

    @Test
    void aWrongChecksum() {
        byte[] packed = MrcBytes.gzip(counting(9, 10, 11).array());
        packed[packed.length - 6] ^= 1;
        refused(packed, "damaged or truncated gzip");
        refused(text("BZh91AY&SY and then nonsense"), "bzip2");
    }

    @Test
    void otherKindsOfFile() {
        byte[] page = text("\n <!DOCTYPE html><html><body>404</body></html>" + " ".repeat(3000));
        refused(page, "is an HTML or XML page", "download the file again");
        refused(MrcBytes.gzip(page), "is an HTML or XML page");
        refused(text("version https://git-lfs.github.com/spec/v1\n"), "Git LFS pointer");
        refused(text("PK\3\4 arr_0.npy"), "NPZ", "numpy.save");
        refused(text("ATOM      1  N   MET A   1\n".repeat(90)), "is not an MRC, CCP4, EM or NPY file");
        refused(counting(4, 5, 6).array(), Npy::ballObservations, "is not an NPY file");
        refused(floats(4, 5, 6), Mrc::read, "is an NPY file");
    }

    @Test
    void damagedMrcHeaders() {
        refused(counting(4, 5, 6).putInt(12, 4).array(), "mode 4", "complex");
        refused(counting(4, 5, 6).putInt(12, 101).array(), "mode 101", "0, 1, 2, 6 and 12");
        refused(counting(4, 5, 6).putInt(4, 0).array(), "its size is 4 x 0 x 6");
        refused(counting(4, 5, 6).putInt(4, -5).array(), "its size is 4 x -5 x 6");
        refused(counting(4, 5, 6).putInt(68, 1).array(), "axis order is [1, 1, 3]");
        refused(counting(4, 5, 6).putInt(92, -8).array(), "extended header", "-8");
    }

    @Test
    void damagedNpyHeadersAndPickles() {
        refused(header(NpyBytes.dictionary("|O", false, 2)), "pickled", "never loaded");
        refused(text("\u0080\4\u0095 numpy"), Npy::ballObservations, "pickled");
        refused(header("{'descr': [('a', '<f4')], 'fortran_order': False, 'shape': (2,)}"), "structured");
        refused(header(NpyBytes.dictionary("<U3", false, 2)), "type '<U3'");
        refused(header(NpyBytes.dictionary("<f4", false, 2, -1)), "no valid 'shape'");
        refused(header("{'descr': '<f4', 'shape': (2,)}"), "no valid 'fortran_order'");
        refused(NpyBytes.file(4, NpyBytes.dictionary("<f4", false, 1), new byte[4]), "version 4");
        refused(NpyBytes.file(2, "{" + " ".repeat(1 << 20) + "}", new byte[0]), "limit of 1 MB");
    }

    @Test
    void imagesAndStacksWhereAMapIsNeeded() {
        refused(counting(4, 5, 1).array(), Maps::read, "one 2-D image of 4 x 5 pixels", "volumes are needed");
        refused(counting(4, 4, 9).putInt(36, 1).array(), Maps::read, "9 2-D images");
        refused(floats(1, 5, 4), Maps::read, "one 2-D image of 4 x 5 pixels");
        refused(floats(5, 4), Maps::read, "(5, 4)", "2-D image");
        refused(counting(4, 4, 12).putInt(36, 4).array(), Maps::read, "a stack of 3 volumes");
        refused(floats(5, 4), VolumeStack::open, "(n, N, N, N)");
    }

    @Test
    void valuesThatAreNotFinite() {
        refused(counting(4, 5, 6).putFloat(1024 + 4 * 29, Float.NaN).array(), "NaN value at voxel x = 1, y = 2, z = 1");
        refused(MrcBytes.of(2, 3, 4, 12, ByteOrder.BIG_ENDIAN, i -> 0xFC00).array(), "an infinite value");
        byte[] signal = NpyBytes.array("<f8", true, i -> i == 7 ? Double.NaN : 1, 4, 3);
        refused(signal, Npy::ballSignal, "NaN value at index [2, 1]");
        byte[] observations = NpyBytes.array("<c8", true, i -> i == 45 ? Double.NaN : 1, 10, 3);
        refused(observations, FileSummary::of, "NaN value in observation 7");
    }

    @Test
    void shapesOfCoefficients() {
        refused(floats(5, 10, 3), Npy::ballObservations, "(5, 10, 3)", "(L+1)^2", "10 is not a square");
        refused(floats(10, 3), Npy::ballSignal, "10 is not a square");
        refused(floats(9, 3), Npy::ballObservations, "(n, (L+1)^2, R)");
        refused(NpyBytes.array("<c8", false, i -> i, 2, 9, 3), Npy::ballObservations, "real harmonics");
        refused(floats(5, 1, 3), Npy::ballObservations, "bandlimit 0");
        refused(floats(5, 2), Npy::circleObservations, "3 to 65,536 samples");
        refused(floats(5), Npy::circleObservations, "one observation a row");
        refused(floats(5, 3), Npy::circleSignal, "(L+1,)");
        refused(MrcBytes.gzip(floats(5, 9, 3)), Npy::ballObservations, "decompress it first");
    }

    @Test
    void limits() throws IOException {
        refused(floats(1, 66 * 66, 1), Npy::ballObservations, "bandlimit of 65", "limit of 64");
        refused(NpyBytes.array("<c8", false, i -> i, 2, 66), Npy::circleObservations, "limit of 64");
        refused(floats(1, 4, 257), Npy::ballObservations, "limit is 256 radial functions");
        refused(counting(2049, 2, 3).array(), "2049 x 2 x 3", "limit of 2,048 an axis");
        refused(floats(3, 2, 2049), "2049 x 2 x 3", "limit of 2,048 an axis");
        refused(sparseCube(1025), Maps::read, "1025 x 1025 x 1025", "2^30");
    }

    @Test
    void aMapThatCannotFitTheHeap() throws IOException {
        assumeTrue(Runtime.getRuntime().maxMemory() < 4L << 30, "the heap would hold it");
        Path file = sparseCube(1024);
        assertThatThrownBy(() -> Maps.read(file))
                .hasMessageContainingAll(file + " needs about", "MB", "FASTMRA_JAVA_OPTS=-Xmx");
    }

    private Path sparseCube(int size) throws IOException {
        byte[] header = counting(1, 1, 1)
                .putInt(0, size)
                .putInt(4, size)
                .putInt(8, size)
                .array();
        Path file = MrcBytes.save(folder.resolve("sparse.mrc"), header);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(1024 + 4L * size * size * size);
        }
        return file;
    }

    @Test
    void anOutputOfNoKnownFormat() {
        refused(folder.resolve("out.tif"), file -> Maps.write(Volume.of(1, 1, 1, new float[1]), file), ".mrc", ".npy");
    }
}
