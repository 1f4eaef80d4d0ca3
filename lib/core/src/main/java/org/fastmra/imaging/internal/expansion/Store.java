package org.fastmra.imaging.internal.expansion;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.fastmra.io.internal.CacheFolder;
import org.fastmra.io.internal.FileFaults;

/** Records of floats, all of one length, for any number of threads. They start as zeros. */
final class Store {
    private static final int SEGMENT_FLOATS = 1 << 22;

    private final int length;
    private final int perSegment;
    private final FloatBuffer[] segments;

    private Store(int count, int length) {
        this.length = length;
        this.perSegment = Math.max(1, Math.min(count, SEGMENT_FLOATS / length));
        this.segments = new FloatBuffer[(count + perSegment - 1) / perSegment];
    }

    /** Returns a store in the heap if it takes no more than {@code heapBytes}, and otherwise in a scratch file. */
    static Store of(int count, int length, long heapBytes) {
        Store store = new Store(count, length);
        if ((long) count * length * Float.BYTES <= heapBytes) {
            for (int i = 0; i < store.segments.length; i++) {
                store.segments[i] = FloatBuffer.allocate(store.perSegment * length);
            }
        } else {
            // Not the temporary folder, which is often held in memory.
            store.mapScratchFile(CacheFolder.folder("scratch"));
        }
        return store;
    }

    /** The file loses its name at once, and lasts as long as its mapping. */
    private void mapScratchFile(Path folder) {
        long bytes = (long) perSegment * length * Float.BYTES;
        try {
            if (Files.getFileStore(folder).getUsableSpace() < bytes * segments.length) {
                throw FileFaults.refuse(
                        folder,
                        "has no room for a scratch file of " + ((bytes * segments.length) >> 20) + " MB",
                        "set XDG_CACHE_HOME to a folder on a larger disk");
            }
            try (FileChannel file = FileChannel.open(
                    Files.createTempFile(folder, "particles-", ".raw"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                for (int i = 0; i < segments.length; i++) {
                    segments[i] = file.map(FileChannel.MapMode.READ_WRITE, i * bytes, bytes)
                            .order(ByteOrder.nativeOrder())
                            .asFloatBuffer();
                }
            }
        } catch (IOException e) {
            throw FileFaults.cannotWrite(folder, e);
        }
    }

    int length() {
        return length;
    }

    /** Writes a record, which lies in {@code values} from {@code offset} on. */
    void put(int record, float[] values, int offset) {
        segments[record / perSegment].put(record % perSegment * length, values, offset, length);
    }

    /** Copies {@code count} floats of a record, from its float {@code from} on. */
    void get(int record, int from, int count, float[] values, int offset) {
        segments[record / perSegment].get(record % perSegment * length + from, values, offset, count);
    }
}
