package org.fastmra.data;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Noisy copies of one signal, each turned by an unknown rotation. They are a replayable stream, read or regenerated as
 * needed, so their number does not bound memory. Immutable, and implemented by the library only.
 *
 * @param <S> the type of the signal
 */
public interface Observations<S> {
    /** Returns the number of observations. */
    long count();

    /** Returns the noise level if it is known. If not, estimators measure it. */
    OptionalDouble sigma();

    /** Returns the same observations, stated to have this noise level. No value changes. */
    Observations<S> withSigma(double sigma);

    /** Returns the same observations with no stated noise level, so that estimators measure it. */
    Observations<S> withUnknownSigma();

    /** Returns the first {@code count} observations. */
    Observations<S> first(long count);

    /** Returns two disjoint halves. */
    List<Observations<S>> halves();

    /** Returns one observation, counted from 0. */
    S get(long index);
}
