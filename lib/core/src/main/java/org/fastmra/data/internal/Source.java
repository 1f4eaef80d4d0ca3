package org.fastmra.data.internal;

import java.io.Serializable;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/**
 * The numbers behind observations: {@code count} matrices of floats, read a tile at a time. Over SO(3) the rows are the
 * harmonics and the columns the radial functions; over SO(2) the rows are the frequencies, and the two columns the
 * real and imaginary parts. It is small when serialized, as it travels to executors.
 */
public interface Source extends Serializable {
    int rows();

    int columns();

    long count();

    /** Returns text that differs whenever the numbers do, and is the same in every process. */
    String fingerprint();

    /** Returns a reader for one thread. */
    Reader open();

    /** Returns {@code count} observations from {@code first} on. */
    default Source slice(long first, long count) {
        return first == 0 && count == count() ? this : new Slice(this, first, count);
    }

    /** Returns the observations of these indices, which rise. */
    default Source select(int[] indices) {
        return new Selection(this, indices);
    }

    /** Reads tiles, which hold one observation in each of {@link Simd#TILE} lanes. */
    interface Reader extends AutoCloseable {
        /**
         * Fills each lane of the tile's row {@code row * columns + column} from observation {@code first + lane}, for
         * rows from 0 to {@code rows} exclusive. Lanes from {@code lanes} on get zeros.
         */
        void read(long first, int lanes, int rows, Rows tile);

        default void read(long first, int lanes, int rows, float[] tile) {
            read(first, lanes, rows, Rows.of(tile));
        }

        @Override
        default void close() {}
    }
}
