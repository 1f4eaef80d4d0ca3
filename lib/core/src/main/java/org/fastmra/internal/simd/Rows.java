package org.fastmra.internal.simd;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;

/**
 * Consecutive rows of a tile, which hold one observation in each of {@link Simd#TILE} lanes. It is a view, with no
 * length of its own.
 *
 * @param origin where row 0 begins in the array
 */
public record Rows(float[] array, int origin) {
    /** Returns so many rows of zeros, placed where the kernels read them fastest. */
    public static Rows allocate(long count) {
        return Slab.take(Math.toIntExact(count * TILE));
    }

    /** Does work on this thread whose rows are not used once it has ended, so that later work may have their memory. */
    public static void borrowing(Runnable work) {
        Slab.lend(work);
    }

    public static Rows of(float[] array) {
        return new Rows(array, 0);
    }

    /** Returns where a row begins in the array. */
    public int at(int row) {
        return origin + row * TILE;
    }

    /** Returns the rows from this one on. */
    public Rows from(int row) {
        return new Rows(array, at(row));
    }

    public float get(int row, int lane) {
        return array[at(row) + lane];
    }

    public void set(int row, int lane, float value) {
        array[at(row) + lane] = value;
    }

    /** Gives every lane of the first {@code count} rows one value. */
    public void fill(int count, float value) {
        Arrays.fill(array, origin, at(count), value);
    }

    /** Zeroes the lanes from {@code lanes} on, in the first {@code count} rows. */
    public void clearLanes(int count, int lanes) {
        for (int row = 0; lanes < TILE && row < count; row++) {
            Arrays.fill(array, at(row) + lanes, at(row + 1), 0);
        }
    }

    public void copyTo(Rows to, int count) {
        System.arraycopy(array, origin, to.array, to.origin, count * TILE);
    }

    /** Copies one lane's first {@code count} rows to a lane of other rows. */
    public void copyLane(int lane, Rows to, int toLane, int count) {
        for (int row = 0; row < count; row++) {
            to.set(row, toLane, get(row, lane));
        }
    }

    /** Returns a copy of one lane's first {@code count} rows. */
    public float[] lane(int lane, int count) {
        float[] values = new float[count];
        for (int row = 0; row < count; row++) {
            values[row] = get(row, lane);
        }
        return values;
    }
}
