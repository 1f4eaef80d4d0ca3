package org.fastmra.internal.simd;

/** The sums of some rows over the observations of a chunk, in double precision. */
public final class LaneSum {
    private final double[] sums;

    public LaneSum(int rows) {
        sums = new double[rows];
    }

    public void add(Rows rows) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += total(rows.array(), rows.at(row), Simd.TILE);
        }
    }

    /** Adds the sums to {@code out}, and starts afresh. Returns the offset just past them. */
    public int drainTo(double[] out, int offset) {
        for (int row = 0; row < sums.length; row++) {
            out[offset + row] += sums[row];
            sums[row] = 0;
        }
        return offset + sums.length;
    }

    /** Adds up so many floats, a multiple of four, in four sums that do not wait for each other. */
    static double total(float[] values, int from, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = from; i < from + count; i += 4) {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }
        return (first + second) + (third + fourth);
    }
}
