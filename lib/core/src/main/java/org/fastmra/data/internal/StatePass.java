package org.fastmra.data.internal;

import java.io.Serializable;

/**
 * One sweep over the data that maps each chunk to a vector of sums, and each observation to a row of a {@link
 * StateTable}. Its serialized form is all that defines it, so it is kept small; lookup tables and scratch space belong
 * to its workers.
 */
public interface StatePass extends Serializable {
    /** The usual size of a chunk, and one for passes over few observations. */
    int CHUNK = 256;

    int SHORT_CHUNK = 64;

    /** Returns the number of sums, which may be 0. */
    int length();

    /** Returns the numbers in an observation's row. */
    int width();

    /** Returns the observations in a chunk, a multiple of every tile width. */
    default int chunkSize() {
        return CHUNK;
    }

    /** Returns a worker for one thread, which reads through {@code reader}. */
    Worker newWorker(Source.Reader reader);

    /** Works on chunks. What it gives for a chunk must not depend on the chunks that it saw before. */
    interface Worker {
        /**
         * Adds the statistics of {@code count} observations from {@code first} on to {@code sums}, and writes the state
         * of observation {@code first + i} to {@code rows[i * width + column]}. Both start as zeros.
         */
        void add(long first, int count, double[] sums, double[] rows);
    }
}
