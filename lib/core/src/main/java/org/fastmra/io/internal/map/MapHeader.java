package org.fastmra.io.internal.map;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.Payload;
import org.fastmra.io.internal.Sections;

/**
 * What the header of a file of sections says, whatever its format. It has been checked against the file's length.
 *
 * @param typeCode the format's own name for the type of the numbers, such as "mode 2"
 * @param grid the whole file as one volume
 * @param pixelSize the width of a pixel in Å, which may be known where the voxel size is not
 * @param originInVoxels whether the origin is stored as a count of voxels, and so changes with their size
 * @param quirks what was tolerated, a sentence each
 */
public record MapHeader(
        String format,
        String typeCode,
        Payload payload,
        Grid grid,
        Sections sections,
        OptionalDouble pixelSize,
        boolean originInVoxels,
        List<String> quirks) {

    private static final String IN_VOXELS = "), so its lengths are in voxels unless one is stated.";

    /** Reads the header of a file that is not NPY. */
    public static MapHeader read(InputFile file) {
        return EmHeader.matches(file) ? EmHeader.read(file) : MrcHeader.read(file);
    }

    static String noVoxelSize(InputFile file, String reason) {
        return file.path() + " has no usable voxel size (" + reason + IN_VOXELS;
    }

    /** Returns whether a quirk is only that a header has no voxel size, which other sources may make up for. */
    public static boolean isNoVoxelSize(String quirk) {
        return quirk.endsWith(IN_VOXELS);
    }

    public Sections.Content content() {
        return sections.content(payload.file().path());
    }

    /** Returns the grid of each volume, if the file is taken as a stack. */
    Grid volumeGrid() {
        int volumes = sections.volumes();
        int[] axes = grid.axes();
        Optional<double[]> voxel = grid.voxelSize().map(double[]::clone);
        // Some writers give the cell of one volume, but the sampling of the whole stack.
        voxel.filter(v -> volumes > 1 && Math.abs(v[axes[2]] * volumes / v[axes[0]] - 1) < 1e-3)
                .ifPresent(v -> v[axes[2]] *= volumes);
        int[] stored = {sections.width(), sections.height(), sections.depth() / volumes};
        return new Grid(stored, axes, voxel, grid.origin());
    }
}
