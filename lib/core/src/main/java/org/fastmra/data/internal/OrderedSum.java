package org.fastmra.data.internal;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Hands out chunks, and adds their sums in chunk order whatever order they finish in. */
final class OrderedSum {
    /** One chunk's index, and the buffer for its sums. */
    record Part(long chunk, double[] sums) {}

    private final double[] total;
    private final long chunks;
    private final int window;
    private final Queue<double[]> spare = new ArrayDeque<>();
    private final Map<Long, double[]> waiting = new HashMap<>();
    private final CountDownLatch ended;
    private long issued;
    private long added;
    private @Nullable Throwable failure;

    OrderedSum(int length, long chunks, int workers) {
        this.total = new double[length];
        this.chunks = chunks;
        // Workers may run this far ahead of a slow one; large sums get less room.
        this.window = workers * (length > 1 << 18 ? 2 : 8);
        this.ended = new CountDownLatch(chunks == 0 ? 0 : 1);
    }

    /** Returns the next chunk, or null when there is no more to do. */
    synchronized @Nullable Part next() throws InterruptedException {
        while (failure == null && issued < chunks && issued - added >= window) {
            wait();
        }
        if (failure != null || issued == chunks || Thread.currentThread().isInterrupted()) {
            return null;
        }
        double[] buffer = spare.poll();
        return new Part(issued++, buffer == null ? new double[total.length] : buffer);
    }

    synchronized void finish(Part part) {
        waiting.put(part.chunk(), part.sums());
        for (double[] sums = waiting.remove(added); sums != null; sums = waiting.remove(++added)) {
            add(sums, total);
            spare.add(sums);
        }
        notifyAll();
        if (added == chunks) {
            ended.countDown();
        }
    }

    private static void add(double[] sums, double[] total) {
        for (int i = 0; i < total.length; i++) {
            total[i] += sums[i];
        }
    }

    synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        notifyAll();
        ended.countDown();
    }

    /** Returns whether the sum is whole, after waiting at most this long. It rethrows a worker's failure. */
    boolean await(long millis) throws InterruptedException {
        boolean whole = ended.await(millis, TimeUnit.MILLISECONDS);
        synchronized (this) {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
        return whole;
    }

    synchronized long added() {
        return added;
    }

    synchronized double[] total() {
        return total;
    }
}
