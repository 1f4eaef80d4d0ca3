package org.fastmra.data.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.fastmra.FastmraException;
import org.fastmra.internal.Checks;

/**
 * A row of numbers for each observation, such as its pose, shift, class, scale or score. A {@link StatePass} writes it,
 * and a later pass may hold it as a field. Immutable.
 */
public final class StateTable implements Serializable {
    private static final long serialVersionUID = 1;

    /** The table, and two copies on its way into a checkpoint or out of Spark. */
    private static final int COPIES = 3;

    /** A table travels as one array of bytes. */
    private static final long MAX_VALUES = 250_000_000;

    private final long count;
    private final int width;
    private final double[] values;

    /** Adopts the values, which nobody may change from now on. */
    StateTable(long count, int width, double[] values) {
        if (values.length != count * width) {
            throw new IllegalArgumentException(
                    values.length + " values do not make " + count + " rows of " + width + "; give whole rows.");
        }
        this.count = count;
        this.width = width;
        this.values = values;
    }

    /** Returns a table of a copy of these values, which lie row by row. */
    public static StateTable of(int width, double... values) {
        Checks.atLeast("The width of a state", width, 1);
        return new StateTable(values.length / width, width, values.clone());
    }

    /** Refuses, before a pass starts, a table that it could not return. */
    public static void checkFits(long count, int width) {
        String job = "Keeping " + width + " numbers for each of " + count + " observations";
        if (width > 0 && count > MAX_VALUES / width) {
            throw new FastmraException(job + " takes more than a table can hold; use at most " + MAX_VALUES / width
                    + " observations at a time.");
        }
        Checks.fitsHeap(job, COPIES * count * width * Double.BYTES);
    }

    public long count() {
        return count;
    }

    public int width() {
        return width;
    }

    public double get(long index, int column) {
        return values[(int) Objects.checkIndex(index, count) * width + Objects.checkIndex(column, width)];
    }

    /** Returns one number of every row. */
    public double[] column(int column) {
        return LongStream.range(0, count).mapToDouble(row -> get(row, column)).toArray();
    }

    /** Returns {@code count} rows from {@code first} on, to go with the same {@link Source#slice}. */
    public StateTable slice(long first, long count) {
        Objects.checkFromIndexSize(first, count, this.count);
        // A copy, so that a pass that holds a slice does not carry the whole.
        return new StateTable(
                count, width, Arrays.copyOfRange(values, (int) (first * width), (int) ((first + count) * width)));
    }

    /** Returns {@code head} and then the rows, in one array. */
    double[] after(double[] head) {
        double[] both = Arrays.copyOf(head, head.length + values.length);
        System.arraycopy(values, 0, both, head.length, values.length);
        return both;
    }

    /** Tables are equal if they have the same shape and the same bits. */
    @Override
    public boolean equals(Object other) {
        return other instanceof StateTable table
                && count == table.count
                && width == table.width
                && Arrays.equals(values, table.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return count + " states of " + width + " numbers";
    }
}
