package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Posterior;
import org.fastmra.so2.internal.Problem;
import org.fastmra.so2.internal.Spectra;

/**
 * The paper's Algorithm 1 over SO(2): magnitudes from the second moment, then one phase after another, each in closed
 * form from the posterior that the lower frequencies give. It makes L passes over the data. Immutable.
 */
public final class CircleMarching implements Estimator<CircleSignal> {
    private final int angles;
    private final int sweeps;

    CircleMarching(int angles, int sweeps) {
        this.angles = angles;
        this.sweeps = sweeps;
    }

    /** Returns this method on a grid of 2 to 65,536 angles in place of 1,000. An odd number is rounded up. */
    public CircleMarching angles(int count) {
        return new CircleMarching(Posterior.checkedAngles(count), sweeps);
    }

    /** Returns this method followed by sweeps, in which each phase is found again given all the other frequencies. */
    public CircleMarching sweeps(int count) {
        return new CircleMarching(angles, Checks.inRange("The number of sweeps", count, 0, 1000));
    }

    /** Returns the first step of the march, to follow it one phase at a time. */
    public CircleMarch start(Observations<CircleSignal> data) {
        return start(data, Engine.threads());
    }

    /** Returns the first step of a march that runs on the given engine. */
    public CircleMarch start(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Moments", engine)) {
            return CircleMarch.start(Problem.of(data, run), angles, engine, run);
        }
    }

    @Override
    public String name() {
        return "fast-mle";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        String label = sweeps == 0 ? "Fast MLE" : "Fast MLE, " + sweeps + (sweeps == 1 ? " sweep" : " sweeps");
        try (Run run = new Run(label, engine)) {
            run.span(0, 0);
            Problem problem = Problem.of(data, run);
            int bandlimit = problem.bandlimit();
            CircleMarch march = CircleMarch.start(problem, angles, engine, run);
            int passes = bandlimit - 1 + sweeps * bandlimit;
            for (int pass = 0; pass < passes; pass++) {
                run.span((double) pass / passes, (pass + 1.0) / passes);
                march = march.withPhase((pass + 1) % bandlimit + 1, run);
            }
            return problem.estimate(name(), Spectra.of(march.signal()), run);
        }
    }

    @Override
    public String toString() {
        return "SO(2) fast-mle, " + angles + " angles, " + sweeps + " sweeps";
    }
}
