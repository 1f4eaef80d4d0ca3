package org.fastmra.spark.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.fastmra.FastmraException;
import org.fastmra.internal.Checks;

/** Watches that a context has executors. Without any, Spark waits for ever and says so only in its log. */
final class Executors {
    private static final String PATIENCE = "spark.fastmra.timeout";

    private final JavaSparkContext context;
    private final long patienceSeconds;
    private long lastSeen = System.nanoTime();

    Executors(JavaSparkContext context) {
        this.context = context;
        this.patienceSeconds = patienceSeconds(context.sc().conf());
    }

    /**
     * Returns how long to wait for a master or an executor. Silence is a fault only from a standalone master: YARN and
     * Kubernetes keep applications in queues, and this machine may just be busy.
     */
    static long patienceSeconds(SparkConf conf) {
        boolean standalone = conf.get("spark.master").startsWith("spark://");
        return conf.getTimeAsSeconds(PATIENCE, standalone ? "40s" : "10min");
    }

    /** Waits for the first executors, so that their start is not counted as a fit's time. */
    static void await(JavaSparkContext context, int wanted) {
        if (context.sc().conf().getBoolean("spark.dynamicAllocation.enabled", false)) {
            return;
        }
        Executors executors = new Executors(context);
        long start = System.nanoTime();
        while (executors.check() < wanted && !(executors.isOverdue(start) && executors.count() > 0)) {
            Checks.notInterrupted();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    /** Returns the number of executors, and fails if there has been none for too long. */
    int check() {
        if (context.sc().isStopped()) {
            throw new FastmraException("The Spark context on " + context.master() + " has stopped; connect again.");
        }
        int count = count();
        if (count > 0) {
            lastSeen = System.nanoTime();
        } else if (isOverdue(lastSeen)) {
            throw new FastmraException("The Spark master " + context.master() + " gave no executor for "
                    + patienceSeconds + " s; check that its workers have free cores and memory and can reach this"
                    + " machine, or raise " + PATIENCE + ".");
        }
        return count;
    }

    private int count() {
        // Spark lists the driver among them.
        return context.isLocal() ? 1 : context.sc().statusTracker().getExecutorInfos().length - 1;
    }

    private boolean isOverdue(long since) {
        return System.nanoTime() - since > TimeUnit.SECONDS.toNanos(patienceSeconds);
    }
}
