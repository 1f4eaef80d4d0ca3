package org.fastmra.data.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.fastmra.data.Engine;
import org.fastmra.data.Replayable;
import org.fastmra.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Values for a user's own code, made a batch at a time from a source. That code cannot be sent away or recorded, so it
 * runs as a {@link Job}.
 *
 * @param batch the most observations that a cursor takes at once
 * @param cursors makes a cursor for one thread
 */
public record Replay<T>(Source source, int batch, Function<Source.Reader, Cursor<T>> cursors) implements Replayable<T> {
    /** Few observations still spread over the cores, since a user's statistic may be slow. */
    private static final int LEAST_CHUNKS = 64;

    private static final int LARGEST_CHUNK = 2048;

    /** Makes the values of one batch after another. */
    public interface Cursor<T> {
        /** Reads a batch, and returns what gives its values, counted from 0, until the next call. */
        IntFunction<T> read(long first, int count);
    }

    /** Returns the same with a function applied to each value. */
    public <U> Replay<U> map(Function<T, U> function) {
        return new Replay<>(source, batch, reader -> {
            Cursor<T> cursor = cursors.apply(reader);
            return (first, count) -> {
                IntFunction<T> values = cursor.read(first, count);
                return i -> function.apply(values.apply(i));
            };
        });
    }

    @Override
    public long count() {
        return source.count();
    }

    @Override
    public T get(long index) {
        if (index < 0 || index >= count()) {
            throw new IllegalArgumentException(
                    "There is no observation " + index + "; use an index from 0 to " + (count() - 1) + ".");
        }
        try (Source.Reader reader = source.open()) {
            return cursors.apply(reader).read(index, 1).apply(0);
        }
    }

    @Override
    public Stream<T> stream() {
        return StreamSupport.stream(new Range(0, count()), false);
    }

    @Override
    public double[] mean(Function<? super T, double[]> statistic) {
        return meanMatrix(value -> new double[][] {statistic.apply(value)})[0];
    }

    @Override
    public double[][] meanMatrix(Function<? super T, double[][]> statistic) {
        // Only a call can show the shape. Its result is kept, so that a statistic sees each value once.
        double[][] first = copy(statistic.apply(get(0)));
        int length = Arrays.stream(first).mapToInt(row -> row.length).sum();
        int batches = (int) Math.max(1, Math.min(LARGEST_CHUNK, count() / LEAST_CHUNKS) / batch);
        Job job = new Job(count(), batches * batch, length, 0, thread -> {
            try (Source.Reader reader = source.open()) {
                thread.accept(summer(cursors.apply(reader), statistic, first));
            }
        });
        try (Run run = new Run("Mean", Engine.threads())) {
            double[] means = run.tally("your statistic", job).means();
            int at = 0;
            double[][] rows = new double[first.length][];
            for (int i = 0; i < rows.length; at += first[i++].length) {
                rows[i] = Arrays.copyOfRange(means, at, at + first[i].length);
            }
            return rows;
        }
    }

    private Pass.Worker summer(Cursor<T> cursor, Function<? super T, double[][]> statistic, double[][] first) {
        return (start, count, sums) -> {
            for (long at = start; at < start + count; at += batch) {
                int size = (int) Math.min(batch, start + count - at);
                IntFunction<T> values = cursor.read(at, size);
                for (int i = 0; i < size; i++) {
                    Checks.notInterrupted();
                    add(at + i == 0 ? first : statistic.apply(values.apply(i)), at + i, first, sums);
                }
            }
        };
    }

    private static void add(double @Nullable [][] rows, long index, double[][] first, double[] sums) {
        if (rows == null || rows.length != first.length) {
            throw misshapen(rows, index, first);
        }
        int at = 0;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] == null || rows[i].length != first[i].length) {
                throw misshapen(rows, index, first);
            }
            for (double value : rows[i]) {
                sums[at++] += value;
            }
        }
    }

    private static double[][] copy(double @Nullable [][] rows) {
        if (rows == null || isNull(rows)) {
            throw new IllegalArgumentException("The statistic gave null for observation 0; return an array.");
        }
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private static IllegalArgumentException misshapen(double @Nullable [][] rows, long index, double[][] first) {
        return new IllegalArgumentException("The statistic gave " + shape(first) + " for observation 0, but "
                + (rows == null || isNull(rows) ? "null" : shape(rows)) + " for observation " + index
                + "; give the same shape for all.");
    }

    private static boolean isNull(double[][] rows) {
        return Arrays.asList(rows).contains(null);
    }

    private static String shape(double[][] rows) {
        return rows.length == 1
                ? rows[0].length + (rows[0].length == 1 ? " number" : " numbers")
                : "rows of " + Arrays.stream(rows).map(row -> row.length).toList() + " numbers";
    }

    /** The values up to {@code end} exclusive. Its reader opens at the first value, and closes with the last batch. */
    private final class Range implements Spliterator<T> {
        private final long end;
        private long unread;
        private List<T> held = List.of();
        private int taken;
        private Source.@Nullable Reader reader;
        private @Nullable Cursor<T> cursor;

        Range(long first, long end) {
            this.unread = first;
            this.end = end;
        }

        @Override
        public boolean tryAdvance(Consumer<? super T> action) {
            if (taken == held.size()) {
                if (unread == end) {
                    return false;
                }
                readBatch();
            }
            action.accept(held.get(taken++));
            return true;
        }

        private void readBatch() {
            Checks.notInterrupted();
            if (reader == null || cursor == null) {
                reader = source.open();
                cursor = cursors.apply(reader);
            }
            int size = (int) Math.min(batch, end - unread);
            held = IntStream.range(0, size).mapToObj(cursor.read(unread, size)).toList();
            taken = 0;
            unread += size;
            if (unread == end) {
                reader.close();
            }
        }

        @Override
        public @Nullable Spliterator<T> trySplit() {
            long half = (end - unread) / batch / 2 * batch;
            if (reader != null || half == 0) {
                return null;
            }
            unread += half;
            return new Range(unread - half, unread);
        }

        @Override
        public long estimateSize() {
            return end - unread + held.size() - taken;
        }

        @Override
        public int characteristics() {
            return ORDERED | SIZED | SUBSIZED | IMMUTABLE | NONNULL;
        }
    }
}
