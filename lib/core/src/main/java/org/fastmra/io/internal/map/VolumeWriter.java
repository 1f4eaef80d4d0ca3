package org.fastmra.io.internal.map;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.Compression;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Writes volumes as little-endian float32 with x fastest: MRC2014, or NPY. */
public final class VolumeWriter {
    private static final int BLOCK = 1 << 14;

    private VolumeWriter() {}

    /** Refuses a name that says neither MRC nor NPY. */
    public static void checkName(Path file) {
        if (!FileNames.isNpy(file) && !FileNames.isMrc(file)) {
            throw FileFaults.refuse(file, "has no extension that says its format", "end it in .mrc, .map or .npy");
        }
    }

    public static void writeMrc(Volume volume, Path file) {
        Statistics statistics = new Statistics();
        for (float value : Voxels.view(volume)) {
            statistics.add(value);
        }
        ByteBuffer header = ByteBuffer.wrap(mrcHeader(volume, 1)).order(ByteOrder.LITTLE_ENDIAN);
        header.position(MrcHeader.DMIN);
        header.putFloat((float) statistics.min()).putFloat((float) statistics.max());
        header.putFloat((float) statistics.mean()).putFloat(MrcHeader.RMS, (float) statistics.deviation());
        write(file, header.array(), volume, 1, index -> volume);
    }

    public static void writeNpy(Volume volume, Path file) {
        byte[] header = NpyHeader.encode("<f4", volume.sizeZ(), volume.sizeY(), volume.sizeX());
        write(file, header, volume, 1, index -> volume);
    }

    /** Writes a stack, as MRC or NPY by the file's name, asking for each volume once and in order. */
    public static void writeStack(int count, IntFunction<Volume> volumes, Path file) {
        checkName(file);
        Volume first = volumes.apply(0);
        if (FileNames.isMrc(file) && !first.isCube()) {
            throw FileFaults.refuse(file, "would be a stack of volumes that are not cubes", "write it as .npy");
        }
        byte[] header = FileNames.isNpy(file)
                ? NpyHeader.encode("<f4", count, first.sizeZ(), first.sizeY(), first.sizeX())
                : mrcHeader(first, count);
        write(file, header, first, count, volumes);
    }

    /** Writes an MRC stack of images, which are volumes of one section, asking for each once and in order. */
    public static void writeImages(int count, IntFunction<Volume> images, Path file) {
        Volume first = images.apply(0);
        ByteBuffer header = ByteBuffer.wrap(mrcHeader(first, count)).order(ByteOrder.LITTLE_ENDIAN);
        write(file, header.putInt(MrcHeader.ISPG, MrcHeader.SPACE_GROUP_IMAGES).array(), first, count, images);
    }

    /** Returns a header whose statistics are marked, as the standard says, as not worked out. */
    private static byte[] mrcHeader(Volume volume, int count) {
        int[] size = {volume.sizeX(), volume.sizeY(), volume.sizeZ()};
        ByteBuffer header = ByteBuffer.allocate(InputFile.HEAD).order(ByteOrder.LITTLE_ENDIAN);
        for (int axis = 0; axis < 3; axis++) {
            int at = 4 * axis;
            header.putInt(MrcHeader.NX + at, axis == 2 ? Math.multiplyExact(size[axis], count) : size[axis]);
            header.putInt(MrcHeader.MX + at, size[axis]);
            // A cell of zero is how the format says that the voxel size is not known.
            double cell = volume.hasVoxelSize() ? volume.voxelSize()[axis] * size[axis] : 0;
            header.putFloat(MrcHeader.CELL + at, (float) cell);
            header.putFloat(MrcHeader.ANGLES + at, 90);
            header.putInt(MrcHeader.MAPC + at, axis + 1);
            header.putFloat(MrcHeader.DMIN + at, -axis);
            header.putFloat(MrcHeader.ORIGIN + at, (float) volume.origin()[axis]);
        }
        return header.putInt(MrcHeader.MODE, 2)
                .putInt(MrcHeader.ISPG, count == 1 ? MrcHeader.SPACE_GROUP_VOLUME : MrcHeader.SPACE_GROUP_STACK)
                .putInt(MrcHeader.NVERSION, 20140)
                .put(MrcHeader.MAP_WORD, "MAP ".getBytes(StandardCharsets.US_ASCII))
                .put(MrcHeader.MACHINE_STAMP, new byte[] {0x44, 0x44, 0, 0})
                .putFloat(MrcHeader.RMS, -1)
                .putInt(MrcHeader.NLABL, 1)
                .put(MrcHeader.LABELS, MrcHeader.OWN_LABEL.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    private static void write(Path file, byte[] header, Volume first, int count, IntFunction<Volume> volumes) {
        AtomicFiles.write(file, plain -> {
            try (OutputStream out = Compression.ofName(FileNames.name(file)).compress(plain)) {
                out.write(header);
                for (int index = 0; index < count; index++) {
                    Volume volume = index == 0 ? first : volumes.apply(index);
                    if (!shape(volume).equals(shape(first))) {
                        throw new IllegalArgumentException("Volume " + index + " has " + shape(volume)
                                + " voxels and the first " + shape(first) + "; a stack needs one size.");
                    }
                    write(Voxels.view(volume), out);
                }
            }
        });
    }

    private static String shape(Volume volume) {
        return Voxels.describe(volume.sizeX(), volume.sizeY(), volume.sizeZ());
    }

    private static void write(float[] values, OutputStream out) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(BLOCK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int first = 0; first < values.length; first += BLOCK) {
            Checks.notInterrupted();
            int length = Math.min(BLOCK, values.length - first);
            block.asFloatBuffer().put(values, first, length);
            out.write(block.array(), 0, length * Float.BYTES);
        }
    }
}
