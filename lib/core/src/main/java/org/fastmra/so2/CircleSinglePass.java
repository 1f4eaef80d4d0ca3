package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.march.FastMle;
import org.fastmra.so2.internal.march.LostFrequencies;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;

/**
 * The paper's single-pass variant of Algorithm 1: after the moments, one pass finds every phase from the posterior that
 * frequency 1 alone gives. It needs more data than marching at low SNR. Immutable.
 */
public final class CircleSinglePass implements Estimator<CircleSignal> {
    private final int angles;

    CircleSinglePass(int angles) {
        this.angles = angles;
    }

    /** Returns this method on a grid of 2 to 65,536 angles in place of 1,000. An odd number is rounded up. */
    public CircleSinglePass angles(int count) {
        return new CircleSinglePass(Quadratures.checked(count));
    }

    @Override
    public String name() {
        return "single-pass";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Single pass", engine)) {
            PlainModel model = PlainModel.of(run, data);
            LostFrequencies.warn(run, model);
            return model.estimate(run, name(), new FastMle(model, angles).singlePass(run));
        }
    }

    @Override
    public String toString() {
        return "SO(2) single-pass, " + angles + " angles";
    }
}
