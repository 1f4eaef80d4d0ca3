package org.fastmra.data;

import org.fastmra.data.internal.ThreadEngine;

/** Where an estimator's passes over the data run. Implemented by the library only. */
public interface Engine extends AutoCloseable {
    /** Returns "threads" or "spark". */
    String name();

    /** Releases what the engine holds. An engine of threads holds nothing between fits. */
    @Override
    default void close() {}

    /** Returns an engine with a thread for each core. */
    static Engine threads() {
        return threads(Runtime.getRuntime().availableProcessors());
    }

    /** Returns an engine with this many threads. Their number changes no bit of any result. */
    static Engine threads(int count) {
        return new ThreadEngine(count);
    }
}
