package org.fastmra.so2;

import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.PlainModel;

/** What the first two moments of observations say, whatever their angles: all but the phases. Immutable. */
public final class CircleMoments {
    private final PlainModel model;

    CircleMoments(PlainModel model) {
        this.model = model;
    }

    /** Returns L, the highest frequency that can be aligned. The Nyquist term of an even number of samples cannot. */
    public int bandlimit() {
        return model.bandlimit();
    }

    /** Returns the noise of one coefficient, whether stated or measured: E|ε<sub>k</sub>|² = σ². */
    public double coefficientSigma() {
        return model.sigma();
    }

    /** Returns the signal of bandlimit L that has the mean of frequency 0, equation (4), and zeros above. */
    public CircleSignal mean() {
        return Spectra.signal(model.constant());
    }

    /** Returns mean |y<sub>k</sub>|² − σ² for a frequency from 1 to L: unbiased for |f<sub>k</sub>|², so it can be negative. */
    public double energy(int frequency) {
        return model.moments().second()[checked(frequency)] - model.sigma() * model.sigma();
    }

    /** Returns r<sub>k</sub> of equation (5) for a frequency from 1 to L: the root of {@link #energy}, or 0. */
    public double magnitude(int frequency) {
        return model.magnitude(checked(frequency));
    }

    private int checked(int frequency) {
        return Checks.inRange("The frequency", frequency, 1, bandlimit());
    }

    @Override
    public String toString() {
        return "Moments of " + model.count() + " observations up to frequency " + bandlimit() + ", with noise "
                + Checks.brief(model.sigma()) + " a coefficient";
    }
}
