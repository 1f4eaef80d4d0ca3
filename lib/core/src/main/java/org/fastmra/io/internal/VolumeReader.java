package org.fastmra.io.internal;

import org.fastmra.Feedback;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Reads a file that must hold exactly one volume. */
public final class VolumeReader {
    private VolumeReader() {}

    /** Reads MRC or NPY, told apart by content. */
    public static Volume read(InputFile file) {
        return file.isNpy() ? read(NpyHeader.read(file)) : read(MrcHeader.read(file));
    }

    public static Volume read(NpyHeader header) {
        if (header.complex() || header.rank() != 3) {
            throw header.wrongShape(
                    "a map is a real 3-D array [z, y, x]",
                    header.rank() == 2 && !header.complex()
                            ? "give a volume, not a 2-D image or coefficients"
                            : "give one volume");
        }
        if (header.shape()[0] == 1) {
            throw images(header.payload().file(), 1, header.shape()[2], header.shape()[1]);
        }
        Volume volume = Grid.of(header).read(header.payload());
        if (NpyContent.of(header) == NpyContent.BALL_OBSERVATIONS) {
            Feedback.current()
                    .warn(header.payload().file().path()
                            + " has the shape of SO(3) observations, but is read as a map.");
        }
        return volume;
    }

    public static Volume read(MrcHeader header) {
        InputFile file = header.payload().file();
        refuseImages(header);
        if (header.content() == MrcHeader.Content.VOLUME_STACK) {
            throw file.refuse(
                    "is a stack of " + header.cubes() + " volumes, but one map is needed",
                    "extract one of them, or give the stack to the estimate command");
        }
        Volume volume = header.grid().read(header.payload());
        header.quirks().forEach(Feedback.current()::warn);
        if (header.cubes() > 1) {
            Feedback.current()
                    .warn(file.path() + " could be a stack of " + header.cubes() + " volumes; it is read as one map of "
                            + Voxels.describe(header.grid().size()) + " voxels.");
        }
        return volume;
    }

    static void refuseImages(MrcHeader header) {
        if (header.content() == MrcHeader.Content.IMAGES) {
            int[] stored = header.grid().stored();
            throw images(header.payload().file(), stored[2], stored[0], stored[1]);
        }
    }

    private static RuntimeException images(InputFile file, int count, long width, long height) {
        return file.refuse(
                "holds " + (count == 1 ? "one 2-D image" : count + " 2-D images") + " of " + width + " x " + height
                        + " pixels, but 3-D volumes are needed",
                "give a reconstructed map or subtomograms instead");
    }
}
