package org.fastmra.imaging.internal.expansion;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.LocalBlocks;
import org.fastmra.io.internal.CacheFolder;
import org.fastmra.io.internal.FileFaults;

/** Fills a {@link Store}, from any number of threads. Records start as zeros. */
final class StoreWriter {
    private static final int BLOCK_FLOATS = 1 << 22;

    private final List<FloatBuffer> blocks;
    private final int perBlock;
    private final int length;

    private StoreWriter(List<FloatBuffer> blocks, int perBlock, int length) {
        this.blocks = blocks;
        this.perBlock = perBlock;
        this.length = length;
    }

    /** Writes to the heap if the records take no more than {@code heapBytes}, and otherwise to a scratch file. */
    static StoreWriter of(int count, int length, long heapBytes) {
        int perBlock = Math.max(1, BLOCK_FLOATS / length);
        int[] sizes = IntStream.iterate(count, left -> left > 0, left -> left - perBlock)
                .map(left -> Math.min(left, perBlock) * length)
                .toArray();
        long bytes = (long) count * length * Float.BYTES;
        List<FloatBuffer> blocks = bytes <= heapBytes
                ? Arrays.stream(sizes).mapToObj(FloatBuffer::allocate).toList()
                : mapScratchFile(sizes, bytes);
        return new StoreWriter(blocks, perBlock, length);
    }

    /** The file loses its name at once, and lasts as long as its mapping. */
    private static List<FloatBuffer> mapScratchFile(int[] sizes, long bytes) {
        // Only a collection ends the mappings of earlier stores, and frees their disk space.
        System.gc();
        // Not the temporary folder, which is often held in memory.
        Path folder = CacheFolder.folder("scratch");
        try {
            if (Files.getFileStore(folder).getUsableSpace() < bytes) {
                throw FileFaults.refuse(
                        folder,
                        "has no room for a scratch file of " + (bytes >> 20) + " MB",
                        "set XDG_CACHE_HOME to a folder on a larger disk");
            }
            try (FileChannel file = FileChannel.open(
                    Files.createTempFile(folder, "particles-", ".raw"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                List<FloatBuffer> blocks = new ArrayList<>();
                long start = 0;
                for (long size : sizes) {
                    blocks.add(file.map(FileChannel.MapMode.READ_WRITE, start, size * Float.BYTES)
                            .order(ByteOrder.nativeOrder())
                            .asFloatBuffer());
                    start += size * Float.BYTES;
                }
                return blocks;
            }
        } catch (IOException e) {
            throw FileFaults.cannotWrite(folder, e);
        }
    }

    /** Writes a record, which lies in {@code values} from {@code offset} on. */
    void put(int record, float[] values, int offset) {
        blocks.get(record / perBlock).put(record % perBlock * length, values, offset, length);
    }

    /** Returns the store. No record may be written after this. */
    Store finish() {
        return new Store(new LocalBlocks(blocks), perBlock, length);
    }
}
