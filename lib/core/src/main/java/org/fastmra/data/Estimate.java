package org.fastmra.data;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A recovered signal, and how it was found. Immutable, and implemented by the library only.
 *
 * @param <S> the type of the signal
 */
public interface Estimate<S> {
    /** Returns the signal, in an arbitrary orientation unless it has a {@link #symmetry()}: then on RELION's axes. */
    S signal();

    /** Returns the name of the estimator, such as "fast-mle". */
    String method();

    /** Returns a caption that also tells the method's settings apart, such as "EM from fast MLE". */
    String label();

    /** Returns the engine that ran it: "threads" or "spark". */
    String engine();

    /** Returns the number of observations. */
    long count();

    /** Returns the noise level that was used, whether given or measured; NaN if your own estimator was given none. */
    double sigma();

    /** Returns the wall time of all passes over the data, those of a starting estimate included. */
    double seconds();

    /**
     * Returns the log-likelihood per observation, if the method computed one: log mean exp(−‖Y − gF‖² / 2σ²) over
     * rotations g. For an iterative method it is the last value of the trace.
     */
    OptionalDouble logLikelihood();

    /** Returns the log-likelihood per observation at the start of each iteration; empty if there were none. */
    List<Double> trace();

    /** Returns why an iterative method stopped, in words. */
    Optional<String> stopReason();

    /** Returns the warnings raised on the way. */
    List<String> warnings();

    /** Returns the symbol of the symmetry that was imposed, such as "D2", or "C1". */
    String symmetry();

    /** Returns this estimate under another caption. */
    Estimate<S> labelled(String label);
}
