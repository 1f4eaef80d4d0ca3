package org.fastmra.data;

import java.util.List;

/**
 * Several signals that were recovered from mixed observations, the commonest first. Immutable, and implemented by the
 * library only.
 *
 * @param <S> the type of the signal
 */
public interface Classes<S> {
    /** Returns each class's estimate. Its count is that of the observations that were drawn for it, and its time includes the sorting. */
    List<Estimate<S>> estimates();

    /** Returns each class's share of the observations. */
    double[] shares();

    /** Returns each observation's likeliest class, counted from 1. */
    int[] labels();
}
