package org.fastmra.metrics;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.internal.Superposition;

/** An estimate turned to fit a reference best. Only rotations are tried, so a mirror image stays wrong. Immutable. */
public final class Alignment {
    private final Rotation rotation;
    private final BallSignal aligned;
    private final double error;
    private final boolean mirrored;

    private Alignment(BallSignal estimate, BallSignal reference) {
        rotation = BestRotation.between(estimate, reference);
        aligned = estimate.rotate(rotation);
        error = Superposition.error(aligned, reference);
        BallSignal other = estimate.mirror();
        double otherError = Superposition.error(other.rotate(BestRotation.between(other, reference)), reference);
        // Without the last term, rounding would pick a hand for a signal that has none.
        mirrored = Superposition.isClearlyLess(otherError, error, 1e-6);
    }

    /**
     * Finds the rotation of greatest correlation: on a grid over SO(3), then by Newton's method from several starts.
     *
     * @throws IllegalArgumentException if the two differ in shape, or the reference is zero above degree 0
     */
    public static Alignment of(BallSignal estimate, BallSignal reference) {
        if (Bands.of(reference).anisotropicEnergy() == 0) {
            throw new IllegalArgumentException("The reference is zero in degrees 1 and up, so no rotation changes it"
                    + " and there is no error to measure; use a reference that is not spherical.");
        }
        return new Alignment(estimate, reference);
    }

    /** Returns the rotation that takes the estimate to the reference. */
    public Rotation rotation() {
        return rotation;
    }

    /** Returns the estimate, rotated. */
    public BallSignal aligned() {
        return aligned;
    }

    /** Returns ‖aligned − reference‖ / ‖reference‖ over degrees 1 and up. Degree 0 would flatter any method. */
    public double error() {
        return error;
    }

    /** Returns whether the estimate's mirror image would have an error at least a tenth lower. */
    public boolean mirrored() {
        return mirrored;
    }

    @Override
    public String toString() {
        return "Error " + Checks.brief(error) + (mirrored ? " (the mirror image fits better)" : "") + " at " + rotation;
    }
}
