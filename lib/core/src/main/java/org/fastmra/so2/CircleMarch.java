package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.march.FastMle;
import org.fastmra.so2.internal.march.Progress;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/** One step of Algorithm 1: every magnitude is known, and the phases up to one frequency. Immutable. */
public final class CircleMarch {
    private final FastMle algorithm;
    private final PlainModel model;
    private final String label;
    private final Engine engine;
    private final Complex[] spectrum;
    private final int frequency;

    CircleMarch(FastMle algorithm, String label, Engine engine, Complex[] spectrum, int frequency) {
        this.algorithm = algorithm;
        this.model = algorithm.model();
        this.label = label;
        this.engine = engine;
        this.spectrum = spectrum;
        this.frequency = frequency;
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
        Checks.inRange("The frequency", k, 0, model.bandlimit());
        return k == 0 ? spectrum[0].norm() : model.magnitude(k);
    }

    /** Returns the noise level in use, whether given or measured. */
    public double sigma() {
        return model.statedSigma();
    }

    /** Returns whether every phase is known. */
    public boolean isComplete() {
        return frequency == model.bandlimit();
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
        try (Run run = new Run(label, engine)) {
            Complex[] longer = algorithm.step(new Progress(run, model.bandlimit(), 1), spectrum, frequency + 1);
            return new CircleMarch(algorithm, label, engine, longer, frequency + 1);
        }
    }

    /** Returns the log-likelihood per observation of the signal so far, found in one pass over the data. */
    public double logLikelihood() {
        try (Run run = new Run("Likelihood", engine)) {
            return model.logLikelihood(run, spectrum, algorithm.angles());
        }
    }

    @Override
    public String toString() {
        return "March over SO(2) at frequency " + frequency + " of " + model.bandlimit();
    }
}
