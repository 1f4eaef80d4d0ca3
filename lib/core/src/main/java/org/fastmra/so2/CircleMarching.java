package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.march.FastMle;
import org.fastmra.so2.internal.march.LostFrequencies;
import org.fastmra.so2.internal.march.Progress;
import org.fastmra.so2.internal.march.Regression;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/**
 * The paper's Algorithm 1 over SO(2): magnitudes from the second moment, then one phase after another, each in closed
 * form from the posterior that the lower frequencies give. It makes L passes over the data. Immutable; see {@link So2#fastMle()} and {@link So2#regression()}.
 */
public final class CircleMarching implements Estimator<CircleSignal> {
    private final boolean regression;
    private final int angles;
    private final int sweeps;

    CircleMarching(boolean regression, int angles, int sweeps) {
        this.regression = regression;
        this.angles = angles;
        this.sweeps = sweeps;
    }

    /** Returns this method on a grid of 2 to 65,536 angles in place of 1,000. An odd number is rounded up. */
    public CircleMarching angles(int count) {
        return new CircleMarching(regression, Quadratures.checked(count), sweeps);
    }

    /** Returns this method followed by sweeps, in which each phase is found again given all the other frequencies. */
    public CircleMarching sweeps(int count) {
        return new CircleMarching(regression, angles, Checks.inRange("The number of sweeps", count, 0, 1000));
    }

    /** Returns the first step of the march, to follow it one phase at a time. */
    public CircleMarch start(Observations<CircleSignal> data) {
        return start(data, Engine.threads());
    }

    /** Returns the first step of a march that runs on the given engine. */
    public CircleMarch start(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Moments", engine)) {
            FastMle algorithm = algorithm(run, data);
            return new CircleMarch(algorithm, label(), engine, FastMle.initialise(algorithm.model()), 1);
        }
    }

    @Override
    public String name() {
        return regression ? "regression" : "fast-mle";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        String swept = sweeps == 0 ? "" : ", " + sweeps + (sweeps == 1 ? " sweep" : " sweeps");
        try (Run run = new Run(label() + swept, engine)) {
            run.span(0, 0);
            FastMle algorithm = algorithm(run, data);
            int bandlimit = algorithm.model().bandlimit();
            Progress progress = new Progress(run, bandlimit, bandlimit - 1 + sweeps * bandlimit);
            Complex[] spectrum = algorithm.march(progress);
            for (int sweep = 0; sweep < sweeps; sweep++) {
                spectrum = algorithm.sweep(progress, spectrum);
            }
            return algorithm.model().estimate(run, name(), spectrum);
        }
    }

    private FastMle algorithm(Run run, Observations<CircleSignal> data) {
        PlainModel model = PlainModel.of(run, data);
        LostFrequencies.warn(run, model);
        return regression ? new Regression(model, angles) : new FastMle(model, angles);
    }

    private String label() {
        return regression ? "Regression" : "Fast MLE";
    }

    @Override
    public String toString() {
        return "SO(2) " + name() + ", " + angles + " angles, " + sweeps + " sweeps";
    }
}
