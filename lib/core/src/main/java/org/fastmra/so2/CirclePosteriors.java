package org.fastmra.so2;

import java.util.function.Function;
import java.util.stream.Stream;
import org.fastmra.data.Replayable;
import org.fastmra.data.internal.Replay;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/**
 * Each observation's posterior under one signal, computed by the estimators' own kernels whenever it is needed. Until
 * {@link #angles} is called, the grid integrates them to about 1e-5, on at most 8,192 angles. Immutable.
 *
 * <pre>{@code
 * double[] z = So2.posteriors(f, data).mean(p -> p.aligned(2));   // Z₂ of equation (13), if f lacks frequency 2
 * }</pre>
 */
public final class CirclePosteriors implements Replayable<CirclePosterior> {
    private final PlainModel model;
    private final Complex[] signal;
    private final int angles;
    private final Replay<CirclePosterior> replay;

    CirclePosteriors(PlainModel model, Complex[] signal, int angles) {
        this.model = model;
        this.signal = signal;
        this.angles = angles;
        replay = model.posteriors(signal, angles).map(CirclePosterior::new);
    }

    /** Returns these posteriors on a grid of 2 to 65,536 angles. An odd number is rounded up. The paper has 1,000. */
    public CirclePosteriors angles(int count) {
        return new CirclePosteriors(model, signal, Quadratures.checked(count));
    }

    @Override
    public long count() {
        return replay.count();
    }

    @Override
    public CirclePosterior get(long index) {
        return replay.get(index);
    }

    @Override
    public Stream<CirclePosterior> stream() {
        return replay.stream();
    }

    @Override
    public double[] mean(Function<? super CirclePosterior, double[]> statistic) {
        return replay.mean(statistic);
    }

    @Override
    public double[][] meanMatrix(Function<? super CirclePosterior, double[][]> statistic) {
        return replay.meanMatrix(statistic);
    }

    @Override
    public String toString() {
        return "Posteriors of " + count() + " observations, on " + angles + " angles";
    }
}
