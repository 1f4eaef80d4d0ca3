package org.fastmra.so3.internal;

import org.fastmra.internal.simd.Simd;

/**
 * The scores of a dense march so far, for as many observations as fit in half of the free heap. Each batch's slot is
 * used by one thread at a time, and the engine orders one pass after another.
 */
final class RunningScores {
    /** The scores of one batch under one model, summed over degrees 1 to {@code degree}. */
    static final class Slot {
        float[] scores = new float[0];
        int degree;
    }

    private final int batchSize;
    private final int models;
    private final Slot[] slots;

    RunningScores(long observations, int models, int rotations, int tiles) {
        this.batchSize = tiles * Simd.TILE;
        this.models = models;
        Runtime runtime = Runtime.getRuntime();
        long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        // Collectors give large arrays whole regions, which can nearly double their size.
        long fitting = free / 4 / ((long) models * batchSize * rotations * Float.BYTES + 128);
        long batches = Math.min((observations + batchSize - 1) / batchSize, Math.min(fitting, 1 << 24));
        slots = new Slot[(int) batches * models];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = new Slot();
        }
    }

    boolean holds(Batch batch) {
        return batch.first / batchSize < slots.length / models;
    }

    Slot slot(Batch batch) {
        return slots[(int) (batch.first / batchSize) * models + batch.model];
    }
}
