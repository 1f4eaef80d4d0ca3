package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.AlignedMean;
import org.fastmra.so2.internal.Problem;
import org.fastmra.so2.internal.Spectra;
import org.hipparchus.complex.Complex;

/** One step of Algorithm 1: every magnitude is known, and the phases up to one frequency. Immutable. */
public final class CircleMarch {
    private final Problem problem;
    private final int angles;
    private final Engine engine;
    private final Complex[] spectrum;
    private final int frequency;

    private CircleMarch(Problem problem, int angles, Engine engine, Complex[] spectrum, int frequency) {
        this.problem = problem;
        this.angles = angles;
        this.engine = engine;
        this.spectrum = spectrum;
        this.frequency = frequency;
    }

    static CircleMarch start(Problem problem, int angles, Engine engine, Run run) {
        return new CircleMarch(problem, angles, engine, problem.marchingStart(run), 1);
    }

    /** Returns the highest frequency whose phase is known: 1 at the start, where it is set to 0. */
    public int frequency() {
        return frequency;
    }

    /** Returns the signal so far, with zeros above {@link #frequency()}. It has no Nyquist term. */
    public CircleSignal signal() {
        return Spectra.signal(spectrum);
    }

    /** Returns the magnitude of a frequency from 0 to L, which the moments give before its phase is known. */
    public double magnitude(int k) {
        Checks.inRange("The frequency", k, 0, problem.bandlimit());
        return k == 0 ? spectrum[0].norm() : problem.magnitude(k);
    }

    /** Returns the noise level in use, whether given or measured. */
    public double sigma() {
        return problem.statedSigma();
    }

    /** Returns whether every phase is known. */
    public boolean isComplete() {
        return frequency == problem.bandlimit();
    }

    /**
     * Returns the step with one more phase, found in one pass over the data.
     *
     * @throws IllegalStateException if the march is complete
     */
    public CircleMarch next() {
        if (isComplete()) {
            throw new IllegalStateException(
                    "The march is complete at frequency " + frequency + "; check isComplete() before next().");
        }
        try (Run run = new Run("Fast MLE", engine)) {
            return withPhase(frequency + 1, run);
        }
    }

    /** Returns the log-likelihood an observation of the signal so far, found in one pass over the data. */
    public double logLikelihood() {
        try (Run run = new Run("Likelihood", engine)) {
            return AlignedMean.logLikelihood(problem, spectrum, angles, run);
        }
    }

    /** Sets one phase to that of Z_k, the data aligned by all the other frequencies. */
    CircleMarch withPhase(int k, Run run) {
        Complex[] others = spectrum.clone();
        others[k] = Complex.ZERO;
        String stage = "frequency " + k + " of " + problem.bandlimit();
        Complex direction =
                AlignedMean.of(problem, others, angles, k, k, run, stage).spectrum()[k];
        Complex[] updated = others.clone();
        updated[k] = problem.withPhaseOf(k, direction);
        return new CircleMarch(problem, angles, engine, updated, Math.max(frequency, k));
    }

    @Override
    public String toString() {
        return "March over SO(2) at frequency " + frequency + " of " + problem.bandlimit();
    }
}
