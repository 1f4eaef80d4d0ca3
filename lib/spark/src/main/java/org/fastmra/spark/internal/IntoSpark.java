package org.fastmra.spark.internal;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** What every call into Spark needs around it. */
final class IntoSpark {
    private IntoSpark() {}

    /**
     * Spark finds classes and its own settings through the thread's loader, which in a notebook has never seen Spark, so
     * this sets it; the threads that Spark starts inherit it. And any method of Spark's may throw an undeclared {@link
     * InterruptedException}, which this turns into a cancellation.
     */
    static <T> T call(Supplier<T> action) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(IntoSpark.class.getClassLoader());
        try {
            return action.get();
        } catch (Exception e) {
            if (thread.isInterrupted()
                    || Failures.causes(e).stream().anyMatch(InterruptedException.class::isInstance)) {
                thread.interrupt();
                throw new CancellationException("Interrupted.");
            }
            throw e;
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** Runs a step of cleaning up, even after an interrupt, whose flag would cut it short. */
    static void runUninterrupted(Runnable action) {
        boolean interrupted = Thread.interrupted();
        try {
            run(action);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    static void run(Runnable action) {
        call(() -> {
            action.run();
            return true;
        });
    }
}
