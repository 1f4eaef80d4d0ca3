package org.fastmra.kernel.internal.execution;

import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.fastmra.Feedback;
import org.fastmra.data.internal.ThreadEngine;
import org.jspecify.annotations.Nullable;

/** Runs a user's code on a thread apart, so that it can be stopped without harm to the compiler or the sockets. */
public final class Runner {
    /** Why code was stopped. */
    public enum Reason {
        INTERRUPT,
        TIMEOUT
    }

    private static final long POLL_MILLIS = 20;
    private static final long STACK_BYTES = 8 << 20;

    // How long each way of stopping is given before the next is tried. They add up to well under two seconds.
    private static final long INTERRUPT_MILLIS = 200;
    private static final long CHECKS_MILLIS = 800;
    private static final long FORCE_MILLIS = 300;

    private final ClassLoader loader;
    private final HeapReserve reserve = new HeapReserve();
    private final AtomicReference<@Nullable Reason> reason = new AtomicReference<>();
    private volatile ExecutorService threads;
    private volatile @Nullable Duration timeout;

    Runner(ClassLoader loader) {
        this.loader = loader;
        this.threads = newThreads();
    }

    /** Limits the time of each later call. */
    public void timeout(Duration limit) {
        timeout = limit;
    }

    /** Stops the call in progress, and all later ones until {@link #resume}. Any thread may ask. */
    public void stop() {
        reason.compareAndSet(null, Reason.INTERRUPT);
    }

    public void resume() {
        reason.set(null);
        StopChecks.relax();
        reserve.renew();
    }

    /** Returns why calls are being stopped, or null if they are not. */
    public @Nullable Reason stopped() {
        return reason.get();
    }

    /**
     * Returns what {@code code} returns, or null if it was {@link #stopped}.
     *
     * @throws ExecutionException with whatever it threw as the cause
     */
    public <T> @Nullable T call(Callable<@Nullable T> code) throws ExecutionException {
        AtomicReference<Thread> worker = new AtomicReference<>();
        Future<T> result = threads.submit(() -> {
            worker.set(Thread.currentThread());
            try {
                return stopped() == null ? code.call() : null;
            } catch (OutOfMemoryError | InvocationTargetException e) {
                if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
                    reserve.release();
                }
                throw e;
            }
        });
        long start = System.nanoTime();
        Duration limit = timeout;
        while (!await(result, POLL_MILLIS) && stopped() == null) {
            if (limit != null && System.nanoTime() - start > limit.toNanos()) {
                reason.compareAndSet(null, Reason.TIMEOUT);
            }
        }
        if (stopped() != null) {
            halt(worker.get(), result);
            return null;
        }
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop();
            return null;
        }
    }

    private void halt(@Nullable Thread worker, Future<?> result) {
        if (worker == null || result.isDone()) {
            return;
        }
        // A thread that was stopped is never used again.
        threads.shutdown();
        threads = newThreads();
        worker.interrupt();
        boolean hasEnded = await(result, INTERRUPT_MILLIS);
        // A user's statistic runs on the library's threads, which the library has interrupted and left.
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith(ThreadEngine.WORKER) && thread.isInterrupted())
                .forEach(StopChecks::stop);
        if (hasEnded) {
            return;
        }
        StopChecks.stop(worker);
        if (!await(result, CHECKS_MILLIS) && !(force(worker) && await(result, FORCE_MILLIS))) {
            Feedback.current()
                    .warn("The code is in a library call that cannot be interrupted, which goes on in the background"
                            + " until it returns; restart to end it now.");
        }
    }

    /** The last resort, which Java 20 took away. */
    private static boolean force(Thread worker) {
        if (Runtime.version().feature() >= 20) {
            return false;
        }
        try {
            // By name, as later JDKs have no such method to compile against.
            Thread.class.getMethod("stop").invoke(worker);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    private boolean await(Future<?> result, long millis) {
        try {
            result.get(millis, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return result.isDone();
        } catch (InterruptedException e) {
            stop();
        } catch (OutOfMemoryError e) {
            // The cell has filled the heap, and is about to fail for that itself.
            return result.isDone();
        }
        return result.isDone();
    }

    private ExecutorService newThreads() {
        return Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(null, task, "cell", STACK_BYTES);
            thread.setContextClassLoader(loader);
            thread.setDaemon(true);
            return thread;
        });
    }
}
