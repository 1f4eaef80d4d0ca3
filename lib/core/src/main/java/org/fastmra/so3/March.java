package org.fastmra.so3;

import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.march.Marcher;

/** One hand of a march, part of the way up. Its steps are those of a fit that goes degree by degree. Immutable. */
public final class March {
    private final Marcher marcher;
    private final Engine engine;
    private final Bands bands;

    March(Marcher marcher, Engine engine, Bands bands) {
        this.marcher = marcher;
        this.engine = engine;
        this.bands = bands;
    }

    /** Returns the highest degree found so far. */
    public int degree() {
        return bands.bandlimit();
    }

    /** Returns whether the march has reached the bandlimit. */
    public boolean isComplete() {
        return degree() == marcher.moments().bandlimit();
    }

    /** Returns the signal so far, with zeros above {@link #degree()}. */
    public BallSignal signal() {
        return bands.resized(marcher.moments().bandlimit()).signal();
    }

    /** Returns the noise level in use, whether given or measured. */
    public double sigma() {
        return marcher.model().sigma();
    }

    /** Returns the min(2l + 1, R) largest eigenvalues of a band's Gram matrix, from the second moment, descending. */
    public double[] eigenvalues(int degree) {
        return marcher.moments()
                .eigenvalues(Checks.inRange(
                        "The degree", degree, 0, marcher.moments().bandlimit()));
    }

    /** Returns the march of the mirror image. At degree 1, that is the other hand that {@code fit} tries. */
    public March mirrored() {
        return new March(marcher, engine, bands.mirrored());
    }

    /** Makes one pass over the data, and returns the march one degree further. */
    public March next() {
        if (isComplete()) {
            throw new IllegalStateException("The march has reached its bandlimit, " + degree() + "; take signal().");
        }
        try (Run run = new Run(marcher.variant().label, engine)) {
            return new March(marcher, engine, marcher.next(run, bands));
        }
    }

    /** Makes one pass over the data, and returns the log-likelihood per observation of {@link #signal()}. */
    public double logLikelihood() {
        try (Run run = new Run(marcher.variant().label, engine)) {
            return marcher.logLikelihoods(run, List.of(bands))[0];
        }
    }

    @Override
    public String toString() {
        return marcher.variant().label + " at degree " + degree() + " of "
                + marcher.moments().bandlimit();
    }
}
