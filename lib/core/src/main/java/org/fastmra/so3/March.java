package org.fastmra.so3;

import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.Marcher;

/** One hand of a march, part of the way up. Its steps are those that {@link Marching#fit} takes. Immutable. */
public final class March {
    private final String label;
    private final Marcher marcher;
    private final double[][][] bands;

    March(String label, Marcher marcher, double[][][] bands) {
        this.label = label;
        this.marcher = marcher;
        this.bands = bands;
    }

    /** Returns the highest degree found so far. */
    public int degree() {
        return bands.length - 1;
    }

    /** Returns whether the march has reached the bandlimit. */
    public boolean isComplete() {
        return degree() == marcher.moments().bandlimit();
    }

    /** Returns the signal so far, with zeros above {@link #degree()}. */
    public BallSignal signal() {
        return Bands.signal(Bands.resized(bands, marcher.moments().bandlimit()));
    }

    /** Returns the min(2l + 1, R) largest eigenvalues of a band's Gram matrix, from the second moment, descending. */
    public double[] eigenvalues(int degree) {
        return marcher.moments()
                .eigenvalues(Checks.inRange(
                        "The degree", degree, 0, marcher.moments().bandlimit()));
    }

    /** Returns the march of the mirror image. At degree 1, that is the other hand that {@code fit} tries. */
    public March mirrored() {
        return new March(label, marcher, Bands.mirrored(bands));
    }

    /** Makes one pass over the data, and returns the march one degree further. */
    public March next() {
        if (isComplete()) {
            throw new IllegalStateException("The march has reached its bandlimit, " + degree() + "; take signal().");
        }
        try (Run run = new Run(label, Engine.threads())) {
            return new March(
                    label, marcher, marcher.advance(run, alone(), degree() + 1).get(0));
        }
    }

    /** Makes one pass over the data, and returns the log-likelihood an observation of {@link #signal()}. */
    public double logLikelihood() {
        try (Run run = new Run(label, Engine.threads())) {
            return marcher.logLikelihoods(run, alone())[0];
        }
    }

    private List<double[][][]> alone() {
        return List.<double[][][]>of(bands);
    }

    @Override
    public String toString() {
        return label + " at degree " + degree() + " of " + marcher.moments().bandlimit();
    }
}
