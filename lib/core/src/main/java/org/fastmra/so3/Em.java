package org.fastmra.so3;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.so3.internal.em.EmLoop;
import org.fastmra.so3.internal.em.EmStart;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.fastmra.so3.internal.posterior.RandomRotations;

/**
 * Expectation–maximisation as in the paper: F ← mean μᵀY, with μ the posterior mean of the Wigner matrices. It stops
 * when no band changes by 1e-6 of its size, or the log-likelihood gains less than 1e-4 of its size. Immutable.
 */
public final class Em implements Estimator<BallSignal> {
    private final EmStart<BallSignal> start;
    private final EmLoop loop;

    Em(EmStart<BallSignal> start, EmLoop loop) {
        this.start = start;
        this.loop = loop;
    }

    /** Returns EM started from an estimate, whose time it adds to its own. */
    public Em from(Estimate<BallSignal> estimate) {
        return new Em(new EmStart.Earlier<>(estimate, Bands.of(estimate.signal()), false), loop);
    }

    /** Returns EM started from a signal of the observations' shape. */
    public Em from(BallSignal signal) {
        return new Em(new EmStart.Given<>(Bands.of(signal)), loop);
    }

    /** Returns EM started from what another estimator finds in the same observations. */
    public Em from(Estimator<BallSignal> estimator) {
        return new Em(new EmStart.Fitted<>(estimator), loop);
    }

    /** Returns EM started from Gaussian coefficients of this seed, with the energy that the data imply. */
    public Em seed(long seed) {
        return new Em(new EmStart.Random<>(seed), loop);
    }

    /** Returns EM that makes exactly this many iterations, in place of its stopping rules. */
    public Em iterations(int count) {
        return new Em(start, loop.limited(count, true));
    }

    /** Returns EM that follows its stopping rules, but makes at most this many iterations. The default is 200. */
    public Em maxIterations(int count) {
        return new Em(start, loop.limited(count, false));
    }

    /** Returns EM that stops when no band changes by this share of its size, in place of 1e-6. The gain still stops it too. */
    public Em tolerance(double value) {
        return new Em(start, loop.within(value));
    }

    /** Returns EM on {@code count} fixed random rotations, as in the paper, in place of a product grid. */
    public Em rotations(int count) {
        return new Em(start, loop.on(new RandomRotations(count)));
    }

    /** Returns EM on a fixed product grid, of 1 to 512 angles each. Multiples of 4 in α and γ are fastest. */
    public Em grid(int alphas, int betas, int gammas) {
        return new Em(start, loop.on(new ProductGrid(new Grid(alphas, betas, gammas))));
    }

    @Override
    public String name() {
        return "em";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        return loop.fit(start, data, engine);
    }

    @Override
    public String toString() {
        return "EM over SO(3) from " + start + ", " + loop;
    }
}
