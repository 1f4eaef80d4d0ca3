package org.fastmra.data.internal;

import java.util.function.LongConsumer;
import org.fastmra.data.Engine;

/** What every {@link Engine} can do. */
public interface SummingEngine extends Engine {
    /**
     * Returns the sum of a pass over all chunks, added in a fixed order. It throws {@link
     * java.util.concurrent.CancellationException} soon after the calling thread is interrupted.
     *
     * @param done told, on the calling thread, how many observations have been summed so far
     */
    double[] sum(Source source, Pass pass, LongConsumer done);

    static SummingEngine of(Engine engine) {
        if (engine instanceof SummingEngine summing) {
            return summing;
        }
        throw new IllegalArgumentException("This engine is not one of fastmra's; use Engine.threads().");
    }
}
