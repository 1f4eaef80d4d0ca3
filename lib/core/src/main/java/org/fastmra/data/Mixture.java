package org.fastmra.data;

import java.util.stream.LongStream;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.mixture.MixedSource;

/**
 * Simulated observations of several signals, in a random order. Immutable.
 *
 * <pre>{@code
 * var mixture = Mixture.of(So3.simulate(open).snr(0.1).count(5000)).with(So3.simulate(closed), 0.3);
 * var classes = So3.classes(So3.auto(), mixture.observations(), 2);
 * }</pre>
 *
 * @param <S> the type of the signals
 */
public final class Mixture<S> {
    private final Simulation<S> first;
    private final MixedSource source;

    private Mixture(Simulation<S> first, MixedSource source) {
        this.first = first;
        this.source = source;
    }

    /** Starts a mixture with a simulation, whose noise level and count hold for all, and whose seed sets the order. */
    public static <S> Mixture<S> of(Simulation<S> first) {
        return new Mixture<>(first, MixedSource.of(Dataset.of(first).source()));
    }

    /** Adds a signal of the same shape, which takes this share of all observations from the first. */
    public Mixture<S> with(Simulation<S> other, double share) {
        Dataset.of(first).checkSameKind(other);
        Simulation<S> alike = other.count(first.count()).noise(first.sigma().orElseThrow());
        return new Mixture<>(first, source.with(Dataset.of(alike).source(), share));
    }

    /** Returns the observations, which do not tell their classes. */
    public Observations<S> observations() {
        return Dataset.of(first).over(source);
    }

    /** Returns each observation's true class, counted from 1 in the order in which the signals were given. */
    public int[] labels() {
        return LongStream.range(0, source.count())
                .mapToInt(index -> 1 + source.part(index))
                .toArray();
    }

    @Override
    public String toString() {
        return "A mixture of " + source.parts().size() + " signals in " + first;
    }
}
