package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.Problem;
import org.fastmra.so2.internal.Triples;
import org.hipparchus.complex.Complex;

/** Frequency marching on the bispectrum: magnitudes from the second moment, and phases from the third. */
final class CircleBispectrum implements Estimator<CircleSignal> {
    @Override
    public String name() {
        return "bispectrum";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Bispectrum", engine)) {
            Problem problem = Problem.of(data, run);
            Complex[] start = problem.marchingStart(run);
            return problem.estimate(name(), Triples.of(problem, run).march(problem, start), run);
        }
    }

    @Override
    public String toString() {
        return "SO(2) bispectrum";
    }
}
