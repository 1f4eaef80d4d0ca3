package org.fastmra.io;

import java.nio.file.Path;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.io.internal.map.VolumeReader;
import org.fastmra.io.internal.map.VolumeWriter;
import org.fastmra.volume.Volume;

/**
 * Volumes from and to files, in whichever format. A file that cannot be read right, or written, raises a {@link
 * org.fastmra.FastmraException} that names it, the cause and the remedy.
 */
public final class Maps {
    private Maps() {}

    /**
     * Returns the map of a file, of an EMDB accession such as "EMD-8117", or of "phantom". "phantom:D2" is a phantom
     * with that symmetry, and "phantom:D2:7" one with that seed too.
     *
     * <p>An accession is looked for in the folder {@code FASTMRA_MAPS}, then in the cache, and is otherwise downloaded
     * to the cache, from the mirror {@code FASTMRA_EMDB_URL} if that is set. {@code FASTMRA_OFFLINE=1} forbids
     * downloads.
     */
    public static Volume load(String name) {
        return new MapName(name).load();
    }

    /**
     * Reads one volume from an MRC, CCP4, EM or NPY file. Format and compression are told by content, not by name.
     * 2-D images and stacks of volumes are refused, and a file that could be either or one map is read with a warning.
     */
    public static Volume read(Path file) {
        return VolumeReader.read(InputFile.of(file));
    }

    /** The same for the file of this name. */
    public static Volume read(String file) {
        return read(Path.of(file));
    }

    /**
     * Writes a volume as {@link Mrc} if the name ends in .mrc, .mrcs, .map, .ccp4 or .rec, which .gz or .bz2 may
     * follow, or as a float32 array [z, y, x] if it ends in .npy. NPY has no place for the voxel size and the origin.
     * The file is replaced whole or not at all.
     */
    public static void write(Volume volume, Path file) {
        VolumeWriter.checkName(file);
        if (FileNames.isNpy(file)) {
            VolumeWriter.writeNpy(volume, file);
        } else {
            VolumeWriter.writeMrc(volume, file);
        }
    }

    /** The same for the file of this name. */
    public static void write(Volume volume, String file) {
        write(volume, Path.of(file));
    }
}
