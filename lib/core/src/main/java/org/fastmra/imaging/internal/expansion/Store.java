package org.fastmra.imaging.internal.expansion;

import java.io.Serializable;
import java.nio.FloatBuffer;
import org.fastmra.data.internal.Blocks;
import org.fastmra.data.internal.LocalBlocks;

/** Records of {@code length} floats, so many to a block, as a {@link StoreWriter} left them. */
record Store(Blocks blocks, int perBlock, int length) implements Serializable {
    FloatBuffer get(int record) {
        return blocks.get(record / perBlock).slice(record % perBlock * length, length);
    }

    /** Releases the copies that engines have made. */
    void release() {
        if (blocks instanceof LocalBlocks local) {
            local.close();
        }
    }
}
