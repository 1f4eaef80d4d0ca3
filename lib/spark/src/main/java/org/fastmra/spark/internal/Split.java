package org.fastmra.spark.internal;

import java.io.Serializable;

/** How the chunks of a pass are dealt out: in runs whose length is a power of two, as {@link PairwiseSum} needs. */
record Split(long chunks, long chunksPerTask) implements Serializable {
    /** About what it takes to schedule a task and to make its worker. */
    private static final double OVERHEAD_SECONDS = 0.02;

    /** Progress moves, and a lost task is redone, in steps this long, unless a core would get too many of them. */
    private static final double LONG_TASK_SECONDS = 1.5;

    private static final int MANY_TASKS_A_CORE = 64;

    /** Returns the split that these cores should finish soonest. A bad guess at a chunk's time changes no result. */
    static Split of(long chunks, int cores, double secondsAChunk) {
        double longest = Math.max(LONG_TASK_SECONDS / secondsAChunk, (double) chunks / MANY_TASKS_A_CORE / cores);
        double overhead = OVERHEAD_SECONDS / secondsAChunk;
        Split best = new Split(chunks, 1);
        for (long size = 2; size <= longest && size < chunks; size *= 2) {
            Split split = new Split(chunks, size);
            if (split.duration(cores, overhead) <= best.duration(cores, overhead)) {
                best = split;
            }
        }
        return best;
    }

    /** Returns the time until the last core is done. It and the overhead of a task are counted in chunks. */
    private double duration(int cores, double overhead) {
        long wholeTasks = chunks / chunksPerTask;
        long wholeRounds = wholeTasks / cores;
        long lastRound = wholeTasks % cores > 0 ? chunksPerTask : chunks % chunksPerTask;
        return wholeRounds * (chunksPerTask + overhead) + (lastRound > 0 ? lastRound + overhead : 0);
    }

    int tasks() {
        return Math.toIntExact((chunks + chunksPerTask - 1) / chunksPerTask);
    }

    long firstChunk(int task) {
        return task * chunksPerTask;
    }

    long endChunk(int task) {
        return Math.min(firstChunk(task + 1), chunks);
    }
}
