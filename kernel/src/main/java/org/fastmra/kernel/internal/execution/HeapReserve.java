package org.fastmra.kernel.internal.execution;

/** Heap that is held back, so that after a cell has filled the rest the compiler can still run the cell that frees it. */
final class HeapReserve {
    private static final int BYTES = 32 << 20;
    private static final byte[] NONE = {};

    private volatile byte[] block = NONE;

    /** Takes the reserve if it is not held and there is plenty of room. */
    void renew() {
        Runtime heap = Runtime.getRuntime();
        if (block.length == 0 && heap.maxMemory() - heap.totalMemory() + heap.freeMemory() > 3L * BYTES) {
            block = new byte[BYTES];
        }
    }

    void release() {
        block = NONE;
    }
}
