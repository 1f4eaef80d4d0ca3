package org.fastmra.data.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of each observation's state that a pass can compute again, and that is too large for a {@link StateTable}.
 * It stays in this process, for as many observations as fit in a quarter of the free heap: a copy that an engine or a
 * checkpoint makes is empty. So a pass must give the same bits with and without it.
 */
public final class StateCache implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient int blockSize;
    private final transient Block @Nullable [] blocks;

    /** The state of a run of observations. One thread has it at a time, and the engine orders the passes. */
    public static final class Block {
        private final int length;
        private float[] values = {};
        private int version;

        private Block(int length) {
            this.length = length;
        }

        /** Returns the values themselves, which start as zeros. */
        public float[] values() {
            if (values.length != length) {
                values = new float[length];
            }
            return values;
        }

        /** Returns what the last writer said that the values hold; 0 at first. */
        public int version() {
            return version;
        }

        public void setVersion(int version) {
            this.version = version;
        }
    }

    private StateCache(int blocks, int blockSize, int width) {
        this.blockSize = blockSize;
        this.blocks = Stream.generate(() -> new Block(blockSize * width))
                .limit(blocks)
                .toArray(Block[]::new);
    }

    /** Returns so many caches that share the room, each with {@code width} floats for each observation. */
    public static List<StateCache> sharing(int caches, long observations, int blockSize, int width) {
        Runtime runtime = Runtime.getRuntime();
        long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        // Collectors give large arrays whole regions, which can nearly double their size.
        long fitting = free / 4 / ((long) caches * blockSize * width * Float.BYTES + 128);
        int blocks = (int) Math.min((observations + blockSize - 1) / blockSize, Math.min(fitting, 1 << 24));
        return Stream.generate(() -> new StateCache(blocks, blockSize, width))
                .limit(caches)
                .toList();
    }

    /** Returns the block that begins at this observation, if it is held. */
    public Optional<Block> block(long first) {
        return blocks != null && first / blockSize < blocks.length
                ? Optional.of(blocks[(int) (first / blockSize)])
                : Optional.empty();
    }
}
