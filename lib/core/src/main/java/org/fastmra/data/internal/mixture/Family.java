package org.fastmra.data.internal.mixture;

/** Some observations of one group, and how to fit a single signal to them. That is all that classes need. */
public interface Family<S> {
    int count();

    /** Returns the observations of these indices, which rise. */
    Family<S> select(int[] indices);

    /** Finds a signal with no start. */
    S search();

    /** Returns a signal after a step towards the peak of the likelihood. */
    S improve(S signal);

    /** Returns each observation's log-likelihood, less a term that is the same for every signal. */
    double[] evidences(S signal);

    /** Returns the correlation of two signals that lie alike, in what a rotation moves. */
    double similarity(S first, S second);
}
