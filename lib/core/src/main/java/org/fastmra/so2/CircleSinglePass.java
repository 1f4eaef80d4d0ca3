package org.fastmra.so2;

import java.util.Arrays;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.AlignedMean;
import org.fastmra.so2.internal.Posterior;
import org.fastmra.so2.internal.Problem;
import org.hipparchus.complex.Complex;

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
        return new CircleSinglePass(Posterior.checkedAngles(count));
    }

    @Override
    public String name() {
        return "single-pass";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Single pass", engine)) {
            Problem problem = Problem.of(data, run);
            Complex[] start = problem.marchingStart(run);
            Complex[] spectrum = AlignedMean.of(problem, start, angles, 2, problem.bandlimit(), run, "phases")
                    .spectrum();
            Arrays.setAll(spectrum, k -> k < 2 ? start[k] : problem.withPhaseOf(k, spectrum[k]));
            return problem.estimate(name(), spectrum, run);
        }
    }

    @Override
    public String toString() {
        return "SO(2) single-pass, " + angles + " angles";
    }
}
