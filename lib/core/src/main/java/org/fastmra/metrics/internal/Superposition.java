package org.fastmra.metrics.internal;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.metrics.Alignment;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/**
 * An estimate put onto a reference: turned about the centre voxel, and then shifted.
 *
 * @param shift in voxels along x, y and z
 * @param error as {@link Alignment#error()} measures it
 */
public record Superposition(Rotation rotation, double[] shift, Volume aligned, double error, boolean mirrored) {
    /** The mirror image fits "clearly better" if its error is below this share of the estimate's. */
    private static final double CLEARLY = 0.9;

    /** Interpolation leaves about this error, by which it would pick a hand for a map that has none. */
    private static final double INTERPOLATION = 5e-3;

    /** Takes an alignment by rotation alone, and the estimate as a map that it has turned. */
    public static Superposition of(Alignment alignment, Volume aligned) {
        return new Superposition(alignment.rotation(), new double[3], aligned, alignment.error(), alignment.mirrored());
    }

    /** Searches for the rotation and the shift, between cubes on the basis's grid. */
    public static Superposition search(Volume estimate, Volume reference, BallBasis basis) {
        BallSignal truth = basis.expand(reference);
        PoseSearch.Pose pose = PoseSearch.between(estimate, reference);
        Volume aligned = pose.apply(estimate);
        double error = error(basis.expand(aligned), truth);
        Volume other = estimate.mirror();
        double otherError =
                error(basis.expand(PoseSearch.between(other, reference).apply(other)), truth);
        return new Superposition(
                pose.rotation(), pose.shift(), aligned, error, isClearlyLess(otherError, error, INTERPOLATION));
    }

    /** Returns ‖aligned − reference‖ / ‖reference‖ over degrees 1 and up. */
    public static double error(BallSignal aligned, BallSignal reference) {
        return Bands.of(aligned).error(Bands.of(reference));
    }

    /** Tells whether the mirror image's error is clearly the lower, where errors are known to within {@code doubt}. */
    public static boolean isClearlyLess(double mirrorError, double error, double doubt) {
        return mirrorError < CLEARLY * error - doubt;
    }
}
