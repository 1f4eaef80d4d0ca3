package org.fastmra.data.internal;

/** A pass that only sums, as most do. */
public interface Pass extends StatePass {
    @Override
    default int width() {
        return 0;
    }

    @Override
    Worker newWorker(Source.Reader reader);

    /** Sums chunks. What it adds for a chunk must not depend on the chunks that it saw before. */
    interface Worker extends StatePass.Worker {
        /** Adds the statistics of {@code count} observations from {@code first} on to {@code sums}, which is zero. */
        void add(long first, int count, double[] sums);

        @Override
        default void add(long first, int count, double[] sums, double[] rows) {
            add(first, count, sums);
        }
    }
}
