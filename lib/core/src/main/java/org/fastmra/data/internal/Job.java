package org.fastmra.data.internal;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fastmra.internal.simd.Rows;

/**
 * Work on items 0 to {@code count} exclusive, in chunks, for the threads of this process. It gives sums and states as a
 * pass does, but it may hold open files and anything else, since it is never sent away or recorded.
 *
 * @param length the number of sums
 * @param width the numbers in an item's state
 */
public record Job(long count, int chunkSize, int length, int width, Crew crew) {
    /** Where threads get their workers. */
    public interface Crew {
        /** Makes a worker, lets {@code thread} use it, and then releases what the worker held. */
        void lend(Consumer<StatePass.Worker> thread);
    }

    /** Returns the job of running a pass over a source. */
    static Job of(Source source, StatePass pass) {
        return new Job(
                source.count(),
                pass.chunkSize(),
                pass.length(),
                pass.width(),
                thread -> Rows.borrowing(() -> {
                    try (Source.Reader reader = source.open()) {
                        thread.accept(pass.newWorker(reader));
                    }
                }));
    }

    /** Returns a job that gives {@code length} sums. Each thread asks for one worker. */
    public static Job summing(long count, int chunkSize, int length, Supplier<Pass.Worker> workers) {
        return new Job(count, chunkSize, length, 0, thread -> thread.accept(workers.get()));
    }

    long chunks() {
        return (count + chunkSize - 1) / chunkSize;
    }
}
