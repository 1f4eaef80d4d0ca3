package org.fastmra.son;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.so3.internal.em.EmLoop;
import org.fastmra.so3.internal.em.EmStart;
import org.fastmra.so3.internal.model.BallData;

/**
 * Expectation–maximisation over SO(n), with the steps and stopping rules of {@link org.fastmra.so3.Em}. Above three
 * dimensions it needs broad posteriors: at low noise its rotations blur the estimate, and it warns. Immutable.
 */
public final class SphereEm implements Estimator<SphereSignal> {
    private final SphereType type;
    private final EmStart<SphereSignal> start;
    private final EmLoop loop;

    SphereEm(SphereType type, EmStart<SphereSignal> start, EmLoop loop) {
        this.type = type;
        this.start = start;
        this.loop = loop;
    }

    /** Returns EM started from an estimate, whose time it adds to its own. */
    public SphereEm from(Estimate<SphereSignal> estimate) {
        return new SphereEm(type, new EmStart.Earlier<>(estimate, type.bands(estimate.signal()), false), loop);
    }

    /** Returns EM started from a signal of the observations' shape. */
    public SphereEm from(SphereSignal signal) {
        return new SphereEm(type, new EmStart.Given<>(type.bands(signal)), loop);
    }

    /** Returns EM started from what another estimator finds in the same observations. */
    public SphereEm from(Estimator<SphereSignal> estimator) {
        return new SphereEm(type, new EmStart.Fitted<>(estimator), loop);
    }

    /** Returns EM started from Gaussian coefficients of this seed, with the energy that the data imply. */
    public SphereEm seed(long seed) {
        return new SphereEm(type, new EmStart.Random<>(seed), loop);
    }

    /** Returns EM that makes exactly this many iterations, in place of its stopping rules. */
    public SphereEm iterations(int count) {
        return new SphereEm(type, start, loop.limited(count, true));
    }

    /** Returns EM that follows its stopping rules, but makes at most this many iterations. The default is 200. */
    public SphereEm maxIterations(int count) {
        return new SphereEm(type, start, loop.limited(count, false));
    }

    /** Returns EM that stops when no band changes by this share of its size, in place of 1e-6. */
    public SphereEm tolerance(double value) {
        return new SphereEm(type, start, loop.within(value));
    }

    /** Returns EM on {@code count} fixed random rotations, from 1 to a million. */
    public SphereEm rotations(int count) {
        return new SphereEm(type, start, loop.on(type.rotations(count)));
    }

    @Override
    public String name() {
        return "em";
    }

    @Override
    public Estimate<SphereSignal> fit(Observations<SphereSignal> data, Engine engine) {
        BallData.checkGroup(data, type.group());
        return loop.fit(start, data, engine);
    }

    @Override
    public String toString() {
        return "EM over " + type.group() + " from " + start + ", " + loop;
    }
}
