package org.fastmra.io;

import java.nio.file.Path;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.map.MapHeader;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;

/** The MRC and CCP4 map format, whatever a file is called. */
public final class Mrc {
    private Mrc() {}

    /**
     * Reads one volume, with its voxel size and origin in Å, and with x fastest whatever the stored order of the axes.
     * Modes 0, 1, 2, 6 and 12 are read, in either byte order, plain or compressed by gzip or bzip2. Each quirk that is
     * tolerated gives a warning. An EM file is read too, with no voxel size.
     *
     * @throws org.fastmra.FastmraException if the file is missing or damaged, holds 2-D images, a stack of volumes or a
     *     value that is not finite, or has more than 2,048 voxels an axis or 2³⁰ in all
     */
    public static Volume read(Path file) {
        InputFile input = InputFile.of(file);
        if (input.isNpy()) {
            throw input.refuse("is an NPY file, not MRC", "read it with Maps.read");
        }
        return VolumeReader.read(MapHeader.read(input));
    }

    /** The same for the file of this name. */
    public static Volume read(String file) {
        return read(Path.of(file));
    }

    /**
     * Writes MRC2014 in mode 2, compressed if the name ends in .gz or .bz2. An unknown voxel size is written as zero.
     * The file is replaced whole or not at all.
     */
    public static void write(Volume volume, Path file) {
        VolumeWriter.writeMrc(volume, file);
    }

    /** The same for the file of this name. */
    public static void write(Volume volume, String file) {
        write(volume, Path.of(file));
    }
}
