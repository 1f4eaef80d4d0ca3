package org.fastmra.spark.internal;

import java.io.Serializable;

/** How the chunks of a pass are dealt out: in runs whose length is a power of two, as {@link PairwiseSum} needs. */
record Split(long chunks, long chunksPerTask) implements Serializable {
    /** Scheduling a task and making its worker take about as long as this many chunks. */
    private static final int TASK_OVERHEAD = 2;

    /** Progress moves, and a lost task is redone, in steps this long, unless a core would get too many of them. */
    private static final int LONG_TASK = 256;

    private static final int MANY_TASKS_A_CORE = 64;

    /** Returns the split that these cores should finish soonest. */
    static Split of(long chunks, int cores) {
        long longest = Math.max(LONG_TASK, chunks / ((long) MANY_TASKS_A_CORE * cores));
        Split best = new Split(chunks, 1);
        for (long size = 2; size <= longest; size *= 2) {
            Split split = new Split(chunks, size);
            if (split.duration(cores) <= best.duration(cores)) {
                best = split;
            }
        }
        return best;
    }

    /** Returns the time, in chunks, until the last core is done. */
    private long duration(int cores) {
        long wholeTasks = chunks / chunksPerTask;
        long lastRound = wholeTasks % cores > 0 ? chunksPerTask : chunks % chunksPerTask;
        return wholeTasks / cores * (chunksPerTask + TASK_OVERHEAD) + (lastRound > 0 ? lastRound + TASK_OVERHEAD : 0);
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
