package org.fastmra.data.internal;

import java.util.function.LongConsumer;
import org.fastmra.data.Engine;

/** What every {@link Engine} can do. */
public interface SummingEngine extends Engine {
    /**
     * Returns the sum of a pass over all chunks, added in a fixed order, and the states that it wrote. It throws {@link
     * java.util.concurrent.CancellationException} soon after the calling thread is interrupted.
     *
     * @param done told, on the calling thread, how many observations have been summed so far
     */
    Tally tally(Source source, StatePass pass, LongConsumer done);

    /** The same for a pass that only sums. */
    default double[] sum(Source source, Pass pass, LongConsumer done) {
        return tally(source, pass, done).sums();
    }

    /** Returns the threads for a {@link Job}, which cannot leave this process. */
    ThreadEngine local();

    static SummingEngine of(Engine engine) {
        if (engine instanceof SummingEngine summing) {
            return summing;
        }
        throw new IllegalArgumentException("This engine is not one of fastmra's; use Engine.threads().");
    }
}
