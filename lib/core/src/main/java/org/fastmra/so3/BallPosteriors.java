package org.fastmra.so3;

import java.util.function.Function;
import java.util.stream.Stream;
import org.fastmra.data.Replayable;
import org.fastmra.data.internal.Replay;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.RandomRotations;

/**
 * Each observation's posterior under one signal, computed by the estimators' own kernels whenever it is needed. Until
 * {@link #grid} or {@link #rotations} is called, the quadrature gives each to about a percent. Immutable.
 *
 * <pre>{@code
 * double[][] band = So3.posteriors(f, data).meanMatrix(p -> p.aligned(2));   // EM's next band 2, equation (42)
 * }</pre>
 */
public final class BallPosteriors implements Replayable<BallPosterior> {
    private final PlainModel model;
    private final Bands signal;
    private final Quadrature rule;
    private final Replay<BallPosterior> replay;

    BallPosteriors(PlainModel model, Bands signal, Quadrature rule) {
        this.model = model;
        this.signal = signal;
        this.rule = rule;
        replay = model.posteriors(signal, rule).map(BallPosterior::new);
    }

    /** Returns these posteriors on {@code count} fixed random rotations: those of {@link Marching#rotations}. */
    public BallPosteriors rotations(int count) {
        return new BallPosteriors(model, signal, new RandomRotations(count));
    }

    /** Returns these posteriors on a product grid, of 1 to 512 angles each: that of {@link Marching#grid}. */
    public BallPosteriors grid(int alphas, int betas, int gammas) {
        return new BallPosteriors(model, signal, new ProductGrid(new Grid(alphas, betas, gammas)));
    }

    @Override
    public long count() {
        return replay.count();
    }

    @Override
    public BallPosterior get(long index) {
        return replay.get(index);
    }

    @Override
    public Stream<BallPosterior> stream() {
        return replay.stream();
    }

    @Override
    public double[] mean(Function<? super BallPosterior, double[]> statistic) {
        return replay.mean(statistic);
    }

    @Override
    public double[][] meanMatrix(Function<? super BallPosterior, double[][]> statistic) {
        return replay.meanMatrix(statistic);
    }

    @Override
    public String toString() {
        return "Posteriors of " + count() + " observations, by " + rule;
    }
}
