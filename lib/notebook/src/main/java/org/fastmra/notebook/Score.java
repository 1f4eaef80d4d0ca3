package org.fastmra.notebook;

import org.fastmra.data.Estimate;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.metrics.Fsc;
import org.fastmra.metrics.internal.Superposition;
import org.fastmra.notebook.internal.Numbers;
import org.fastmra.volume.Volume;

/** How close one estimate is to the truth, after the best rotation, and for a map the best shift. Immutable. */
public final class Score {
    static final double THRESHOLD = 0.5;

    private final Estimate<BallSignal> estimate;
    private final Superposition fit;
    private final Volume volume;
    private final Fsc fsc;

    Score(Estimate<BallSignal> estimate, Superposition fit, Volume truth) {
        this.estimate = estimate;
        this.fit = fit;
        this.volume = fit.aligned().named(estimate.label());
        this.fsc = Fsc.of(volume, truth);
    }

    /** Returns the estimate as it was given, not yet aligned. For a map it holds the expansion, and its time is NaN. */
    public Estimate<BallSignal> estimate() {
        return estimate;
    }

    /** Returns the estimate turned onto the truth, on the truth's grid. It is never mirrored. */
    public Volume volume() {
        return volume;
    }

    /** Returns the rotation that takes the estimate to the truth, about the centre voxel. */
    public Rotation rotation() {
        return fit.rotation();
    }

    /** Returns the shift that follows it, in the truth's voxels along x, y and z. Only a map is shifted. */
    public double[] shift() {
        return fit.shift().clone();
    }

    /** Returns the Fourier shell correlation of {@link #volume()} with the truth. */
    public Fsc fsc() {
        return fsc;
    }

    /** Returns the relative L2 error of the coefficients of degrees 1 and up: 0 is perfect, 1 is no better than zeros. */
    public double error() {
        return fit.error();
    }

    /** Returns the resolution at which the FSC first falls below 0.5: in Å, or in voxels if the map has no scale. */
    public double resolution() {
        return fsc.resolution(THRESHOLD);
    }

    /** Returns whether the estimate's mirror image would fit clearly better. */
    public boolean mirrored() {
        return fit.mirrored();
    }

    /** Returns whether an iterative method was stopped by its cap on iterations, and so may be unfinished. */
    public boolean hitCap() {
        return estimate.stopReason().orElse("").startsWith("hit the cap");
    }

    @Override
    public String toString() {
        return estimate.label() + ": error " + Numbers.readable(error()) + ", resolution "
                + Numbers.readable(resolution()) + (fsc.hasVoxelSize() ? " Å" : " voxels")
                + (mirrored() ? ", mirrored" : "");
    }
}
