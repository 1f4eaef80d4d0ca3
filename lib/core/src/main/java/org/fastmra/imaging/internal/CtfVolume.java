package org.fastmra.imaging.internal;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * The volume that {@code rlnCtfImage} names, in any of three layouts, which are told apart by their sizes.
 *
 * @param filter c at each working frequency
 * @param premultiplied whether its particle was multiplied by c. The file then holds c²
 */
record CtfVolume(float[] filter, boolean premultiplied) {
    /** RELION 4 drops terms that less than this much of any tilt reached. */
    private static final float LEAST_MULTIPLICITY = 0.01f;

    /** Samples a volume for particles of this box, which their list may state to be premultiplied. */
    static CtfVolume of(Volume volume, Path file, int box, Frequencies frequencies, boolean isStated) {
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
        // Only RELION's pseudo-subtomograms have that layout, whatever has become of their STAR file's flag.
        boolean premultiplied = isStated || hasMultiplicity;
        float[] stored = Voxels.view(volume);
        int zero = isCentred ? box / 2 : 0;
        float[] filter = new float[frequencies.count()];
        for (int i = 0; i < filter.length; i++) {
            int row = Math.floorMod(zero + frequencies.z(i), box) * box + Math.floorMod(zero + frequencies.y(i), box);
            int at = row * width + zero + frequencies.x(i);
            boolean isUnseen = hasMultiplicity && stored[at + box * box * width] < LEAST_MULTIPLICITY;
            filter[i] = isUnseen ? 0 : premultiplied ? (float) Math.sqrt(Math.max(stored[at], 0)) : stored[at];
        }
        return new CtfVolume(filter, premultiplied);
    }

    boolean isBlank() {
        return IntStream.range(0, filter.length).allMatch(k -> filter[k] == 0);
    }
}
