package org.fastmra.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Random access to a payload of any size, from any number of threads. It holds no file open. */
public final class MappedNumbers {
    /** A buffer is indexed by int, so a file is mapped in segments of 2^27 numbers: 1 GB at most. */
    private static final int SEGMENT_BITS = 27;

    private static final int SEGMENT = 1 << SEGMENT_BITS;

    private final NumberType type;
    private final ByteBuffer[] segments;

    private MappedNumbers(Payload payload, FileChannel channel) throws IOException {
        type = payload.type();
        long needed = payload.offset() + payload.count() * type.bytes();
        if (channel.size() < needed) {
            throw new EOFException();
        }
        segments = new ByteBuffer[(int) ((payload.count() + SEGMENT - 1) >> SEGMENT_BITS)];
        for (int i = 0; i < segments.length; i++) {
            long first = (long) i << SEGMENT_BITS;
            long length = Math.min(SEGMENT, payload.count() - first) * type.bytes();
            segments[i] = channel.map(FileChannel.MapMode.READ_ONLY, payload.offset() + first * type.bytes(), length)
                    .order(payload.order());
        }
    }

    public static MappedNumbers of(Payload payload) {
        InputFile file = payload.file();
        try (FileChannel channel =
                file.compression() == Compression.NONE ? FileChannel.open(file.path()) : expanded(file)) {
            return new MappedNumbers(payload, channel);
        } catch (IOException e) {
            throw file.fault(e);
        }
    }

    /** Compressed content has no random access, so it is expanded to a file that lasts as long as its mapping. */
    private static FileChannel expanded(InputFile file) throws IOException {
        FileChannel copy = FileChannel.open(
                Files.createTempFile("fastmra-", ".raw"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try (InputStream in = file.open(0)) {
            in.transferTo(Channels.newOutputStream(copy));
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    public double get(long index) {
        return type.get(segments[(int) (index >> SEGMENT_BITS)], (int) (index & (SEGMENT - 1)));
    }

    /** Copies {@code count} consecutive numbers from {@code index} on, as floats. */
    public void get(long index, float[] values, int offset, int count) {
        for (int done = 0; done < count; ) {
            long at = index + done;
            int within = (int) (at & (SEGMENT - 1));
            int length = Math.min(count - done, SEGMENT - within);
            type.get(segments[(int) (at >> SEGMENT_BITS)], within, values, offset + done, length);
            done += length;
        }
    }
}
