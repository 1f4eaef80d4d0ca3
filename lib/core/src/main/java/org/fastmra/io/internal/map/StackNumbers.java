package org.fastmra.io.internal.map;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import org.fastmra.io.internal.Compression;
import org.fastmra.io.internal.MappedNumbers;
import org.fastmra.io.internal.Payload;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a payload's numbers, for any number of threads. A data set can be 200,000 files, which is more than a process
 * may map or keep open and more than the heap holds, so nothing is read until it is asked for, and nothing of a
 * particle's file is kept.
 */
final class StackNumbers {
    /** Up to this many bytes, one read of a whole file costs less than opening it for each of its images. */
    private static final int SMALL = 1 << 20;

    /** Compressed content has no random access: up to this size it is expanded in the heap, and beyond it on disk. */
    private static final int SMALL_EXPANDED = 1 << 24;

    private final Payload payload;
    private volatile WeakReference<@Nullable ByteBuffer> content = new WeakReference<>(null);
    private @Nullable MappedNumbers mapped;

    StackNumbers(Payload payload) {
        this.payload = payload;
    }

    /** Copies {@code count} consecutive numbers from {@code index} on, as floats. */
    void get(long index, float[] values, int offset, int count) {
        if (count == payload.count()) {
            payload.read(values, offset);
        } else if (isSmall()) {
            payload.type().get(content(), (int) index, values, offset, count);
        } else if (payload.file().compression() == Compression.NONE) {
            payload.part(index, count).read(values, offset);
        } else {
            mapped().get(index, values, offset, count);
        }
    }

    /** Fills {@code values} with every {@code step}th number from {@code index} on. */
    void gather(long index, long step, float[] values) {
        if (step == 1) {
            get(index, values, 0, values.length);
            return;
        }
        MappedNumbers numbers = mapped();
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) numbers.get(index + i * step);
        }
    }

    /** Returns one number in full precision, for a message. */
    double get(long index) {
        Payload one = payload.part(index, 1);
        return one.type().get(one.bytes(), 0);
    }

    private boolean isSmall() {
        long limit = payload.file().compression() == Compression.NONE ? SMALL : SMALL_EXPANDED;
        return payload.count() * payload.type().bytes() <= limit;
    }

    /** The bytes last until the next garbage collection, which is long enough to read a particle's images. */
    private ByteBuffer content() {
        ByteBuffer bytes = content.get();
        if (bytes == null) {
            bytes = payload.bytes();
            content = new WeakReference<>(bytes);
        }
        return bytes;
    }

    private synchronized MappedNumbers mapped() {
        if (mapped == null) {
            mapped = MappedNumbers.of(payload);
        }
        return mapped;
    }
}
