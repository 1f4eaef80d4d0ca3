package org.fastmra.data;

import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A value for each observation, which is read or computed whenever it is needed, so that their number does not bound
 * memory. Immutable, and implemented by the library only.
 *
 * @param <T> the type of a value: an observation itself, or its posterior
 */
public interface Replayable<T> {
    /** Returns the number of observations. */
    long count();

    /** Returns the value of one observation, counted from 0. For many, {@link #stream} is far faster. */
    T get(long index);

    /** Returns every value, in order. The stream may be made parallel. */
    Stream<T> stream();

    /**
     * Returns the mean of a statistic, from one pass on all of this machine's cores. The number of cores changes no bit.
     *
     * <pre>{@code
     * double[] power = data.mean(y -> new double[] {y.magnitude(2) * y.magnitude(2)});
     * }</pre>
     *
     * @param statistic is called once for each value, from several threads at once, and gives arrays of one length
     */
    double[] mean(Function<? super T, double[]> statistic);

    /** The same for a statistic that is a matrix, indexed [row][column]. */
    double[][] meanMatrix(Function<? super T, double[][]> statistic);
}
