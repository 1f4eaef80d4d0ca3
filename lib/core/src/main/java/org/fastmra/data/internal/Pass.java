package org.fastmra.data.internal;

import java.io.Serializable;

/**
 * One sweep over the data that maps each chunk to a vector of sums. Its serialized form is all that defines it, so it
 * is kept small; tables and scratch space belong to its workers.
 */
public interface Pass extends Serializable {
    /** Returns the number of sums. */
    int length();

    /** Returns the observations in a chunk, a multiple of every tile width. */
    default int chunkSize() {
        return 256;
    }

    /** Returns a worker for one thread, which reads through {@code reader}. */
    Worker newWorker(Source.Reader reader);

    /** Sums chunks. What it adds for a chunk must not depend on the chunks that it saw before. */
    interface Worker {
        /** Adds the statistics of {@code count} observations from {@code first} on to {@code sums}, which is zero. */
        void add(long first, int count, double[] sums);
    }
}
