package org.fastmra.cli.internal.command;

import java.util.Arrays;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.internal.CommonGrid;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** States a voxel size that the input lacks, as NPY always does, or has wrong. */
public final class VoxelSizeOption {
    /** Headers round a voxel size, so a smaller difference is no disagreement. */
    public static final double SAME = CommonGrid.SAME;

    @Option(
            names = "--voxel-size",
            paramLabel = "A",
            converter = Numbers.Positive.class,
            description = "The voxel size in angstroms, where the input has none or a wrong one.")
    @Nullable
    public Double length;

    public boolean isGiven() {
        return length != null;
    }

    public Volume stated(Volume volume) {
        return length == null ? volume : volume.withVoxelSize(length, length, length);
    }

    /**
     * As {@link #stated}, for a volume that came from {@code source}, with a warning if that gave another size.
     *
     * @param originInVoxels whether the source counts its origin in voxels, so that it changes with their size
     */
    public Volume overruled(Volume volume, String source, boolean originInVoxels) {
        if (length == null) {
            return volume;
        }
        double stated = length;
        double[] own = volume.voxelSize();
        if (volume.hasVoxelSize() && Arrays.stream(own).anyMatch(size -> Math.abs(size / stated - 1) > SAME)) {
            Feedback.current()
                    .warn(source + " has a voxel size of " + Numbers.voxelSize(own) + ", but the stated "
                            + Checks.brief(stated) + " Å is used.");
        }
        double[] origin = volume.origin();
        Arrays.setAll(origin, axis -> originInVoxels ? origin[axis] / own[axis] * stated : origin[axis]);
        return stated(volume).withOrigin(origin[0], origin[1], origin[2]);
    }
}
