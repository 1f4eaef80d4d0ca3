package org.fastmra.imaging.internal.expansion;

import java.util.stream.LongStream;
import org.fastmra.data.internal.StateTable;

/** Each particle's fingerprint, and the scale by which it was divided. A skipped particle's scale is 0. */
record ParticleStates(StateTable table) {
    static final int WIDTH = 3;

    // A double cannot hold all 64 bits of a fingerprint.
    private static final int HIGH_BITS = 0;
    private static final int LOW_BITS = 1;
    private static final int SCALE = 2;

    static void write(double[] rows, int row, long fingerprint, double scale) {
        rows[row * WIDTH + HIGH_BITS] = (int) (fingerprint >> Integer.SIZE);
        rows[row * WIDTH + LOW_BITS] = (int) fingerprint;
        rows[row * WIDTH + SCALE] = scale;
    }

    long fingerprint(int index) {
        return (long) table.get(index, HIGH_BITS) << Integer.SIZE
                | Integer.toUnsignedLong((int) table.get(index, LOW_BITS));
    }

    double meanScale() {
        return LongStream.range(0, table.count())
                .mapToDouble(index -> table.get(index, SCALE))
                .filter(scale -> scale > 0)
                .average()
                .orElseThrow();
    }
}
