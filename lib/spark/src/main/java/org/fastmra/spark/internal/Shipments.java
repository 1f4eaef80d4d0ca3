package org.fastmra.spark.internal;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.fastmra.data.internal.Blocks;
import org.fastmra.data.internal.LocalBlocks;
import org.fastmra.internal.Checks;

/**
 * The driver's {@link LocalBlocks}, each block broadcast once for all passes. An executor fetches a block when it first
 * reads it. At both ends Spark keeps on disk what its share of the heap cannot hold.
 */
final class Shipments {
    private final JavaSparkContext context;

    /** Weak, so that Spark's own cleaner gets the broadcasts of blocks that nobody closed. */
    private final Map<LocalBlocks, Sent> sent = Collections.synchronizedMap(new WeakHashMap<>());

    Shipments(JavaSparkContext context) {
        this.context = context;
    }

    /** Returns what stands for these blocks on executors, until they are closed. */
    synchronized Blocks send(LocalBlocks blocks) {
        Sent copy = sent.get(blocks);
        if (copy == null) {
            copy = new Sent(blocks.fingerprint(), broadcast(blocks));
            sent.put(blocks, copy);
            blocks.onClose(() -> destroy(sent.remove(blocks).blocks()));
        }
        return copy;
    }

    private List<Broadcast<float[]>> broadcast(LocalBlocks blocks) {
        List<Broadcast<float[]>> broadcasts = new ArrayList<>();
        try {
            for (int index = 0; index < blocks.count(); index++) {
                Checks.notInterrupted();
                broadcasts.add(context.broadcast(array(blocks.get(index))));
            }
            return broadcasts;
        } catch (RuntimeException e) {
            destroy(broadcasts);
            throw e;
        }
    }

    /** Spark keeps the array that it is given, so one that is in the heap already is shared with it. */
    private static float[] array(FloatBuffer block) {
        if (block.hasArray() && block.array().length == block.limit()) {
            return block.array();
        }
        float[] copy = new float[block.limit()];
        block.get(0, copy);
        return copy;
    }

    private void destroy(List<Broadcast<float[]>> broadcasts) {
        if (!context.sc().isStopped()) {
            IntoSpark.runUninterrupted(() -> broadcasts.forEach(Broadcast::destroy));
        }
    }

    record Sent(String fingerprint, List<Broadcast<float[]>> blocks) implements Blocks {
        @Override
        public FloatBuffer get(int index) {
            return FloatBuffer.wrap(blocks.get(index).value());
        }
    }
}
