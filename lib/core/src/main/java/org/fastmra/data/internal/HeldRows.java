package org.fastmra.data.internal;

import java.io.Serializable;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.internal.Checks;

/** A row of {@code width} numbers for each observation, held in the heap in single precision. */
public record HeldRows(Blocks blocks, long count, int width) implements Serializable {
    private static final int BLOCK_FLOATS = 1 << 18;

    /** Takes rows of one width, one after another. */
    public static final class Builder {
        private final List<FloatBuffer> blocks = new ArrayList<>();
        private final int width;
        private FloatBuffer open = FloatBuffer.allocate(0);
        private long count;

        public Builder(int width) {
            this.width = width;
        }

        /** Copies a row, or refuses it if it has another width or a value that a float cannot hold. */
        public void add(double[] row) {
            if (row.length != width) {
                throw new IllegalArgumentException("Observation " + count + " has " + row.length
                        + " numbers, but observation 0 has " + width + "; give all the same number.");
            }
            if (!open.hasRemaining()) {
                Checks.notInterrupted();
                Checks.fitsHeap("Holding over " + count + " observations", Float.BYTES * count * width);
                open = FloatBuffer.allocate(perBlock(width) * width);
                blocks.add(open);
            }
            for (int i = 0; i < width; i++) {
                if (!Float.isFinite((float) row[i])) {
                    throw new IllegalArgumentException("Number " + i + " of observation " + count
                            + " (counting from 0) is " + row[i] + "; give finite values below 1e38.");
                }
                open.put((float) row[i]);
            }
            count++;
        }

        public HeldRows build() {
            blocks.forEach(FloatBuffer::flip);
            return new HeldRows(new LocalBlocks(blocks), count, width);
        }
    }

    private static int perBlock(int width) {
        return Math.max(1, BLOCK_FLOATS / width);
    }

    public double get(long index, int column) {
        return block(index).get(start(index) + column);
    }

    private FloatBuffer block(long index) {
        return blocks.get((int) (index / perBlock(width)));
    }

    private int start(long index) {
        return (int) (index % perBlock(width)) * width;
    }

    /** Returns each row as a matrix with so many columns. */
    public Source source(int columns) {
        return new Matrices(this, columns);
    }

    private record Matrices(HeldRows held, int columns) implements Source {
        @Override
        public int rows() {
            return held.width / columns;
        }

        @Override
        public long count() {
            return held.count;
        }

        @Override
        public String fingerprint() {
            return "rows of " + rows() + " x " + columns + " " + held.blocks.fingerprint();
        }

        @Override
        public Reader open() {
            return (first, lanes, rows, tile) -> {
                for (int lane = 0; lane < lanes; lane++) {
                    FloatBuffer block = held.block(first + lane);
                    int start = held.start(first + lane);
                    for (int i = 0; i < rows * columns; i++) {
                        tile.set(i, lane, block.get(start + i));
                    }
                }
                tile.clearLanes(rows * columns, lanes);
            };
        }
    }
}
