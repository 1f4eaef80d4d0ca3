package org.fastmra.data;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Noisy copies of one signal, each turned by an unknown rotation. They are a replayable stream, read or regenerated as
 * needed, so their number does not bound memory. Immutable, and implemented by the library only.
 *
 * @param <S> the type of the signal
 */
public interface Observations<S> extends Replayable<S> {
    /** Returns the number of observations. */
    @Override
    long count();

    /**
     * Returns the noise level if it is known. If not, estimators measure it. It is that of the numbers as they were given:
     * of a sample for rows of samples, and otherwise of a coefficient.
     */
    OptionalDouble sigma();

    /** Returns the noise of one coefficient if the noise level is known, in whatever form the numbers were given. */
    OptionalDouble coefficientSigma();

    /** Returns the same observations, stated to have this {@link #sigma()}. No value changes. */
    Observations<S> withSigma(double sigma);

    /** Returns the same observations, stated to have this noise on each coefficient: E|ε|² = σ². */
    Observations<S> withCoefficientSigma(double sigma);

    /**
     * Returns the same observations, stated to have this noise on each sample. Over SO(2) they must have been given as
     * rows of N samples, and a coefficient then has σ / √N. Over SO(3) a sample is a voxel, and a coefficient has σ too.
     */
    Observations<S> withSampleSigma(double sigma);

    /** Returns the same observations with no stated noise level, so that estimators measure it. */
    Observations<S> withUnknownSigma();

    /** Returns the first {@code count} observations. */
    Observations<S> first(long count);

    /** Returns two disjoint halves. */
    List<Observations<S>> halves();

    /** Returns one observation, counted from 0. */
    @Override
    S get(long index);
}
