package org.fastmra.kernel.internal.execution;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinWorkerThread;

/**
 * The check that is woven into the loops and methods of a cell. It is a call site, not a volatile flag: while nothing
 * is being stopped the JIT compiles it to nothing, so a cell's loops run as fast as any other Java.
 */
public final class StopChecks {
    private static final MethodType VOID = MethodType.methodType(void.class);
    private static final MethodHandle NOTHING = MethodHandles.empty(VOID);
    private static final MutableCallSite SITE = new MutableCallSite(NOTHING);
    private static final MethodHandle CHECK = SITE.dynamicInvoker();
    private static final Set<Thread> STOPPING = ConcurrentHashMap.newKeySet();
    private static volatile boolean stoppingParallelStreams;

    private StopChecks() {}

    public static void check() throws Throwable {
        CHECK.invokeExact();
    }

    /** Makes the checks fail on this thread for good, and in parallel streams until {@link #relax}. */
    static synchronized void stop(Thread thread) {
        STOPPING.add(thread);
        stoppingParallelStreams = true;
        try {
            retarget(MethodHandles.lookup().findStatic(StopChecks.class, "throwIfStopping", VOID));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    static synchronized void relax() {
        stoppingParallelStreams = false;
        STOPPING.removeIf(thread -> !thread.isAlive());
        if (STOPPING.isEmpty()) {
            retarget(NOTHING);
        }
    }

    static void throwIfStopping() {
        Thread thread = Thread.currentThread();
        if (STOPPING.contains(thread) || (stoppingParallelStreams && thread instanceof ForkJoinWorkerThread)) {
            throw new Stop();
        }
    }

    private static void retarget(MethodHandle target) {
        if (!SITE.getTarget().equals(target)) {
            SITE.setTarget(target);
            MutableCallSite.syncAll(new MutableCallSite[] {SITE});
        }
    }

    /** An error, so that a cell's {@code catch (Exception e)} lets it pass. */
    static final class Stop extends Error {
        Stop() {
            super("Interrupted.");
        }
    }
}
