package org.fastmra.data;

import java.util.function.Function;
import org.fastmra.data.internal.OwnEstimator;

/**
 * A method that recovers a signal, up to one global rotation, from its observations. Immutable. To cancel a fit,
 * interrupt its thread: it then throws {@link java.util.concurrent.CancellationException}.
 *
 * @param <S> the type of the signal
 */
public interface Estimator<S> {
    /**
     * Returns your own method as an estimator, for sweeps, comparisons, half sets and as a start for EM. Its fits are
     * timed, and keep the warnings of what it calls. It runs in this process, whatever the engine.
     *
     * <pre>{@code
     * Estimator<CircleSignal> mine = Estimator.of("mine", data -> So2.moments(data).mean());
     * }</pre>
     */
    static <S> Estimator<S> of(String name, Function<Observations<S>, S> method) {
        return new OwnEstimator<>(name, method);
    }

    /** Returns the method's name as the command line spells it, such as "fast-mle". */
    String name();

    /** Estimates the signal on all of this machine's cores. */
    default Estimate<S> fit(Observations<S> data) {
        return fit(data, Engine.threads());
    }

    /** Estimates the signal on the given engine. */
    Estimate<S> fit(Observations<S> data, Engine engine);
}
