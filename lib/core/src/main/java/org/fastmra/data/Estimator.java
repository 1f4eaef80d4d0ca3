package org.fastmra.data;

/**
 * A method that recovers a signal, up to one global rotation, from its observations. Immutable. To cancel a fit,
 * interrupt its thread: it then throws {@link java.util.concurrent.CancellationException}.
 *
 * @param <S> the type of the signal
 */
public interface Estimator<S> {
    /** Returns the method's name as the command line spells it, such as "fast-mle". */
    String name();

    /** Estimates the signal on all of this machine's cores. */
    default Estimate<S> fit(Observations<S> data) {
        return fit(data, Engine.threads());
    }

    /** Estimates the signal on the given engine. */
    Estimate<S> fit(Observations<S> data, Engine engine);
}
