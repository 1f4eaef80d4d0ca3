package org.fastmra.imaging.internal.sorting;

import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.metrics.internal.PoseSearch;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/**
 * How to put one map onto another: the point {@code from} goes to {@code to}, and the map turns about it.
 *
 * @param isMirrored whether the other map had to be inverted through its centre first
 */
public record Overlay(Shift from, Rotation rotation, Shift to, double correlation, boolean isMirrored) {
    /** Like maps have like centroids, so that a few rounds settle the rest. */
    private static final int ROUNDS = 3;

    public static Overlay of(Volume moving, Volume fixed) {
        PoseSearch.Pose pose = PoseSearch.from(
                moving,
                Extent.centroid(moving).toArray(),
                fixed,
                Extent.centroid(fixed).toArray(),
                ROUNDS);
        return new Overlay(Shift.of(pose.from()), pose.rotation(), Shift.of(pose.to()), pose.correlation(), false);
    }

    /** The same for a user's map, which may have the other sign of contrast and the other hand. */
    public static Overlay onReference(Volume moving, Volume reference) {
        Volume signed = reference.scale(Extent.sign(moving) * Extent.sign(reference));
        Overlay same = of(moving, signed);
        Overlay other = of(moving, signed.mirror());
        return other.correlation > same.correlation
                ? new Overlay(other.from, other.rotation, other.to, other.correlation, true)
                : same;
    }

    /** Returns the point of the moving map that goes to the centre of the box. */
    public Shift centre() {
        return from.minus(to.turned(rotation.inverse()));
    }

    /** Moves a map that lies in a basis. The shift and the turn are exact, but for what leaves the basis. */
    public BallSignal apply(Volume map, BallBasis basis) {
        return basis.expand(centre().times(-1).apply(map)).rotate(rotation);
    }
}
