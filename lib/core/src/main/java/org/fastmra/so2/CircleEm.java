package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.em.EmLoop;
import org.fastmra.so2.internal.em.EmStart;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/**
 * Expectation-maximization over SO(2), one pass an iteration. Unless set otherwise it has the paper's 1,000 angles and
 * tolerance of 1e-6, starts at random with seed 1, and gives up after 10,000 iterations. Immutable.
 */
public final class CircleEm implements Estimator<CircleSignal> {
    private static final int MAX_ITERATIONS = 10_000;
    private static final double PAPER_TOLERANCE = 1e-6;

    private final EmStart start;
    private final EmLoop loop;

    CircleEm() {
        this(new EmStart.Random(1), new EmLoop(Quadratures.PAPER_ANGLES, MAX_ITERATIONS, false, PAPER_TOLERANCE));
    }

    private CircleEm(EmStart start, EmLoop loop) {
        this.start = start;
        this.loop = loop;
    }

    /** Returns EM started from a signal with the data's bandlimit. */
    public CircleEm from(CircleSignal signal) {
        return new CircleEm(new EmStart.Given(signal), loop);
    }

    /** Returns EM started from an estimate, whose time it counts as its own. */
    public CircleEm from(Estimate<CircleSignal> estimate) {
        return new CircleEm(new EmStart.Earlier(estimate), loop);
    }

    /** Returns EM started from what another method makes of the same data. */
    public CircleEm from(Estimator<CircleSignal> method) {
        return new CircleEm(new EmStart.Fitted(method), loop);
    }

    /** Returns EM with another seed for its random start: Gaussian coefficients with the energy that the data show. */
    public CircleEm seed(long value) {
        return new CircleEm(start.seeded(value), loop);
    }

    /** Returns EM on a grid of 2 to 65,536 angles. An odd number is rounded up. */
    public CircleEm angles(int count) {
        return new CircleEm(
                start, new EmLoop(Quadratures.checked(count), loop.limit(), loop.exact(), loop.tolerance()));
    }

    /** Returns EM that makes exactly this many iterations, 0 or more, whatever the tolerance. */
    public CircleEm iterations(int count) {
        Checks.atLeast("The number of iterations", count, 0);
        return new CircleEm(start, new EmLoop(loop.angles(), count, true, loop.tolerance()));
    }

    /** Returns EM that stops at the tolerance, or with a warning after this many iterations. */
    public CircleEm maxIterations(int count) {
        Checks.atLeast("The highest number of iterations", count, 1);
        return new CircleEm(start, new EmLoop(loop.angles(), count, false, loop.tolerance()));
    }

    /** Returns EM that stops once an iteration changes the signal, rotation aside, by less than this share of it. */
    public CircleEm tolerance(double value) {
        return new CircleEm(
                start, new EmLoop(loop.angles(), loop.limit(), loop.exact(), Checks.positive("The tolerance", value)));
    }

    @Override
    public String name() {
        return "em";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run(start.label(), engine)) {
            PlainModel model = PlainModel.of(run, data);
            Complex[] first = start.spectrum(run, model, data, engine);
            return model.estimate(run, name(), loop.iterate(run, model, first));
        }
    }

    @Override
    public String toString() {
        return "SO(2) em from " + start + ", " + loop;
    }
}
