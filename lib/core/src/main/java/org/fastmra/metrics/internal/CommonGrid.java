package org.fastmra.metrics.internal;

import org.fastmra.Feedback;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Turning;

/** Brings two cubes to one grid, so that they can be compared. */
public final class CommonGrid {
    /** Headers hold rounded lengths, so those this close are meant to be equal. */
    public static final double SAME = 1e-3;

    private static final double BOX_TOLERANCE = 0.005;

    private CommonGrid() {}

    /** A voxel size of exactly 1 is usually a default, so it gives no scale if the other map contradicts it. */
    public static boolean overrules(Volume estimate, Volume reference) {
        return hasScale(estimate)
                && !hasScale(reference)
                && Math.abs(box(estimate) / box(reference) - 1) >= BOX_TOLERANCE;
    }

    private static double box(Volume cube) {
        return cube.size() * cube.voxelSize()[0];
    }

    private static boolean hasScale(Volume map) {
        return map.hasVoxelSize() && map.voxelSize()[0] != 1;
    }

    /** Returns the estimate on a grid of {@code size} that spans the reference's box. */
    public static Volume inBoxOf(Volume reference, Volume estimate, int size) {
        double box = box(reference);
        double own = box(estimate);
        if (!reference.hasVoxelSize() || !estimate.hasVoxelSize()) {
            if (estimate.size() != reference.size()) {
                Feedback.current()
                        .warn(
                                "The estimate has " + estimate.size() + " voxels an axis and the reference "
                                        + reference.size()
                                        + "; without a voxel size for each, their boxes are taken as the"
                                        + " same. If they are not, state it with convert --voxel-size, or withVoxelSize in Java.");
            }
            return estimate.resize(size);
        }
        if (Math.abs(own / box - 1) < BOX_TOLERANCE) {
            if (Math.abs(own / box - 1) > SAME) {
                Feedback.current()
                        .warn("The estimate's box is " + Checks.brief(100 * Math.abs(own / box - 1)) + "% "
                                + (own > box ? "wider" : "narrower")
                                + " than the reference's; they are taken as the same.");
            }
            return estimate.resize(size);
        }
        String boxes = "The estimate's box is " + Checks.brief(own) + " Å across and the reference's "
                + Checks.brief(box) + " Å; ";
        if (!hasScale(estimate) || !hasScale(reference)) {
            Feedback.current().warn(boxes + "a voxel size of exactly 1 is taken as unset, and the boxes as the same.");
            return estimate.resize(size);
        }
        Feedback.current()
                .warn(boxes + "the estimate is cropped or padded to match. If a voxel size is wrong, correct it with"
                        + " convert --voxel-size, or withVoxelSize in Java.");
        return Turning.turned(estimate, Rotation.identity(), box / own).resize(size);
    }

    /** Returns the same voxels with the voxel size and origin of another grid, if it has them. */
    public static Volume placed(Volume volume, Volume like) {
        double[] voxel = like.voxelSize();
        double[] origin = like.origin();
        return like.hasVoxelSize()
                ? volume.withVoxelSize(voxel[0], voxel[1], voxel[2]).withOrigin(origin[0], origin[1], origin[2])
                : volume;
    }
}
