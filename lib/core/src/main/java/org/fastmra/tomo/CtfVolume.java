package org.fastmra.tomo;

import java.nio.file.Path;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** The three layouts of the volume that {@code rlnCtfImage} names, told apart by their sizes. */
final class CtfVolume {
    /** RELION 4 drops terms that less than this much of any tilt reached. */
    private static final float LEAST_MULTIPLICITY = 0.01f;

    private CtfVolume() {}

    /** Returns the volume's value at each working frequency, for particles of this box. */
    static float[] sample(Volume volume, Path file, int box, Frequencies frequencies) {
        int width = volume.sizeX();
        boolean isCentred = width == box && volume.sizeZ() == box;
        boolean isHalf = width == box / 2 + 1 && volume.sizeZ() == box;
        boolean hasMultiplicity = width == box / 2 + 1 && volume.sizeZ() == 2 * box;
        if (volume.sizeY() != box || !(isCentred || isHalf || hasMultiplicity)) {
            throw FileFaults.refuse(
                    file,
                    "has " + Voxels.describe(width, volume.sizeY(), volume.sizeZ()) + " voxels, but the CTF volume of"
                            + " these particles has " + Voxels.describe(box, box, box) + ", "
                            + Voxels.describe(box / 2 + 1, box, box) + " or "
                            + Voxels.describe(box / 2 + 1, box, 2 * box),
                    "export both together, or state the tilt range");
        }
        float[] stored = Voxels.view(volume);
        int zero = isCentred ? box / 2 : 0;
        float[] values = new float[frequencies.count()];
        for (int i = 0; i < values.length; i++) {
            int[] k = frequencies.vector(i);
            int at = (Math.floorMod(zero + k[2], box) * box + Math.floorMod(zero + k[1], box)) * width + zero + k[0];
            boolean isUnseen = hasMultiplicity && stored[at + box * box * width] < LEAST_MULTIPLICITY;
            values[i] = isUnseen ? 0 : stored[at];
        }
        return values;
    }
}
