package org.fastmra.cli.internal;

import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** States a voxel size that the input lacks, as NPY always does, or has wrong. */
final class VoxelSizeOption {
    @Option(
            names = "--voxel-size",
            paramLabel = "A",
            converter = Numbers.Positive.class,
            description = "The voxel size in angstroms, where the input has none or a wrong one.")
    @Nullable
    Double length;

    boolean isGiven() {
        return length != null;
    }

    Volume stated(Volume volume) {
        return length == null ? volume : volume.withVoxelSize(length, length, length);
    }
}
