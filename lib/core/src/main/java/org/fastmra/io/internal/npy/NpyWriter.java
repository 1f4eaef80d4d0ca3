package org.fastmra.io.internal.npy;

import static org.fastmra.internal.simd.Simd.TILE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Transposer;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.so2.CircleSignal;

/** Writes signals in double precision, and streams observations in single. */
public final class NpyWriter {
    private NpyWriter() {}

    /** Writes rows as a real array of shape (rows, columns). */
    public static void matrix(double[][] rows, Path file) {
        write(NpyHeader.encode("<f8", rows.length, rows[0].length), rows, file);
    }

    /** Writes rows of a real and an imaginary part as a complex array of shape (rows,). */
    public static void complexVector(double[][] rows, Path file) {
        write(NpyHeader.encode("<c16", rows.length), rows, file);
    }

    public static void vector(double[] values, Path file) {
        write(NpyHeader.encode("<f8", values.length), new double[][] {values}, file);
    }

    private static void write(byte[] header, double[][] rows, Path file) {
        ByteBuffer content = ByteBuffer.allocate(header.length + rows.length * rows[0].length * Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header);
        Arrays.stream(rows).forEach(content.asDoubleBuffer()::put);
        AtomicFiles.write(file, content.array());
    }

    /** Writes observations on so many threads, each chunk straight to its place in the file. */
    public static void observations(Observations<?> data, Path file, int threads) {
        Source source = Dataset.of(data).source();
        long count = source.count();
        byte[] header = data.get(0) instanceof CircleSignal
                ? NpyHeader.encode("<c8", count, source.rows())
                : NpyHeader.encode("<f4", count, source.rows(), source.columns());
        long length = (long) source.rows() * source.columns();
        Checks.fitsHeap("Writing " + file, 2L * threads * TILE * length * Float.BYTES);
        SummingEngine engine = SummingEngine.of(Engine.threads(threads));
        AtomicFiles.replace(file, temporary -> {
            checkRoom(file, temporary, header.length + (double) count * (double) length * Float.BYTES);
            try (FileChannel out = FileChannel.open(temporary, StandardOpenOption.WRITE);
                    Feedback.Progress progress = Feedback.current().begin("Writing")) {
                writeFully(out, ByteBuffer.wrap(header), 0);
                String stage = FileNames.name(file);
                engine.sum(
                        source,
                        new Copy(out, header.length, source.rows(), source.columns()),
                        done -> progress.update(stage, (double) done / (double) count));
            } catch (UncheckedIOException e) {
                throw new IOException(e.getCause() == null ? null : e.getCause().getMessage(), e);
            }
        });
    }

    private static void checkRoom(Path file, Path temporary, double bytes) {
        // Zero is also the answer of a file system that does not know.
        double free = (double) temporary.toFile().getUsableSpace();
        if (free > 0 && bytes > free) {
            throw FileFaults.refuse(
                    file,
                    String.format(
                            Locale.ROOT,
                            "would take %,.1f GB, but its disk has %,.1f GB free",
                            bytes / 1e9,
                            free / 1e9),
                    "write fewer observations, or write them elsewhere");
        }
    }

    private static void writeFully(FileChannel out, ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes, position + bytes.position());
        }
    }

    /** A pass that sums nothing: it borrows the engine's threads, progress and cancellation. It never travels. */
    private record Copy(FileChannel out, long offset, int rows, int columns) implements Pass {
        private static final int CHUNK_BYTES = 1 << 18;
        private static final int WIDEST_TILE = 32;

        @Override
        public int length() {
            return 0;
        }

        @Override
        public int chunkSize() {
            return WIDEST_TILE * Math.max(1, CHUNK_BYTES / (WIDEST_TILE * rows * columns * Float.BYTES));
        }

        @Override
        public Worker newWorker(Source.Reader reader) {
            int length = rows * columns;
            float[] tile = new float[length * TILE];
            float[] observations = new float[length * TILE];
            ByteBuffer bytes = ByteBuffer.allocateDirect(chunkSize() * length * Float.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN);
            return (first, count, sums) -> {
                FloatBuffer floats = bytes.clear().asFloatBuffer();
                for (int done = 0; done < count; done += TILE) {
                    int lanes = Math.min(TILE, count - done);
                    reader.read(first + done, lanes, rows, tile);
                    Transposer.CHOSEN.fromTile(tile, 0, length, observations);
                    floats.put(observations, 0, lanes * length);
                }
                try {
                    writeFully(out, bytes.limit(count * length * Float.BYTES), offset + first * length * Float.BYTES);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        }
    }
}
