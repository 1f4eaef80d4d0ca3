package org.fastmra.io.internal.npy;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.internal.simd.Transposer;
import org.fastmra.io.internal.MappedNumbers;

/** Fills tiles from a mapped array, touching only the rows asked for, and refuses values that are not finite. */
final class TileReader implements Source.Reader {
    /** The values of each observation that are copied and transposed at a time, so that they stay in cache. */
    private static final int STRIP = 1024;

    /** Lanes a power of two apart would compete for the same cache sets. */
    private static final int STRIDE = STRIP + 16;

    private final NpyHeader header;
    private final MappedNumbers numbers;
    private final long count;
    private final int length;
    private final int columns;
    private final boolean interleaved;
    private final Rows strip = Rows.allocate(STRIDE);
    private final float[] squares = new float[TILE];

    TileReader(NpyHeader header, MappedNumbers numbers, long count, int rows, int columns) {
        this.header = header;
        this.numbers = numbers;
        this.count = count;
        this.length = rows * columns;
        this.columns = columns;
        this.interleaved = header.fortran();
    }

    @Override
    public void read(long first, int lanes, int rows, Rows tile) {
        int values = rows * columns;
        Arrays.fill(squares, 0);
        for (int start = 0; start < values; start += STRIP) {
            int width = Math.min(STRIP, values - start);
            if (interleaved) {
                gather(first, lanes, start, width, tile);
            } else {
                copy(first, lanes, start, width, tile);
            }
            Simd.KERNELS.dot(tile.from(start), tile.from(start), width, squares);
        }
        // One NaN or infinity spoils its lane's sum of squares.
        for (int lane = 0; lane < lanes; lane++) {
            if (!Float.isFinite(squares[lane])) {
                throw refusal(first + lane, values);
            }
        }
    }

    /** C order: each observation is one run, and short ones are all copied in one go. */
    private void copy(long first, int lanes, int start, int width, Rows tile) {
        int stride = length <= STRIP / 8 ? length : STRIDE;
        if (stride == length) {
            numbers.get(first * length, strip.array(), strip.origin(), lanes * length);
        } else {
            for (int lane = 0; lane < lanes; lane++) {
                numbers.get((first + lane) * length + start, strip.array(), strip.origin() + lane * stride, width);
            }
        }
        Arrays.fill(strip.array(), strip.origin() + lanes * stride, strip.at(stride), 0);
        Transposer.CHOSEN.toTile(strip.array(), strip.origin(), stride, width, tile.array(), tile.at(start));
    }

    /** Fortran order: the observations are already side by side. */
    private void gather(long first, int lanes, int start, int width, Rows tile) {
        for (int value = start; value < start + width; value++) {
            long index = index(first, value);
            if (header.complex()) {
                for (int lane = 0; lane < lanes; lane++) {
                    tile.set(value, lane, (float) numbers.get(index + 2L * lane));
                }
            } else {
                numbers.get(index, tile.array(), tile.at(value), lanes);
            }
            tile.from(value).clearLanes(1, lanes);
        }
    }

    private long index(long observation, int value) {
        if (!interleaved) {
            return observation * length + value;
        }
        int row = value / columns;
        int column = value % columns;
        return header.complex()
                ? 2 * (observation + count * row) + column
                : observation + count * (row + (long) (length / columns) * column);
    }

    private RuntimeException refusal(long observation, int values) {
        double largest = 0;
        for (int value = 0; value < values && Double.isFinite(largest); value++) {
            double number = numbers.get(index(observation, value));
            largest = Math.abs(number) <= Math.abs(largest) ? largest : number;
        }
        return header.payload().unusable(largest, NpyContent.inObservation(observation));
    }
}
