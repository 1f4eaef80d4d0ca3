package org.fastmra.io.internal.map;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.Payload;
import org.fastmra.io.internal.Sections;
import org.fastmra.io.internal.npy.NpyContent;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.volume.Volume;

/**
 * The volumes of an MRC or EM stack or of an (n, z, y, x) NPY array, read one at a time, in any order and from any number of
 * threads. A file with one volume is a stack of one. It holds no file open, so there is nothing to close.
 */
public final class VolumeStack {
    private final Payload payload;
    private final Grid grid;
    private final int count;
    private final int voxels;
    private final boolean interleaved;
    private final List<String> quirks;
    private final StackNumbers numbers;

    private VolumeStack(Payload payload, Grid grid, boolean interleaved, List<String> quirks) {
        this.payload = payload.withoutHead();
        this.grid = grid;
        this.voxels = grid.checkedCount(payload.file());
        if (payload.count() / voxels > Integer.MAX_VALUE) {
            throw payload.file().refuse("holds more than 2^31 volumes", "split it");
        }
        this.count = (int) (payload.count() / voxels);
        this.interleaved = interleaved;
        this.quirks = quirks;
        this.numbers = new StackNumbers(this.payload);
    }

    /** Returns whether a file can only be a stack, and not one long map. */
    public static boolean isStack(Path path) {
        InputFile file = InputFile.of(path);
        return file.isNpy()
                ? NpyContent.of(NpyHeader.read(file)) == NpyContent.VOLUME_STACK
                : MapHeader.read(file).content() == Sections.Content.VOLUME_STACK;
    }

    /** Returns whether a file is unmarked cubes, too many to be a likely map. {@link #open} takes them as a stack. */
    public static boolean isLikelyStack(Path path) {
        InputFile file = InputFile.of(path);
        return !file.isNpy() && MapHeader.read(file).content() == Sections.Content.LIKELY_STACK;
    }

    /** Opens a stack, reading only its header. Sections that make up whole cubes are taken as so many volumes. */
    public static VolumeStack open(Path path) {
        InputFile file = InputFile.of(path);
        if (file.isNpy()) {
            NpyHeader header = NpyHeader.read(file);
            if (header.complex() || header.rank() < 3 || header.rank() > 4) {
                throw header.wrongShape("a stack of volumes is real, of shape (n, N, N, N)", "save it in that form");
            }
            VolumeReader.refuseLikelyImages(header);
            return new VolumeStack(header.payload(), Grid.of(header), header.fortran(), List.of());
        }
        MapHeader header = MapHeader.read(file);
        VolumeReader.refuseImages(header);
        Sections sections = header.sections();
        List<String> quirks = new ArrayList<>(header.quirks());
        if (sections.volumes() > 1 && sections.marked() < 2) {
            quirks.add(path + " does not say what its " + sections.depth() + " sections are; they are taken as "
                    + sections.volumes() + " volumes, not as 2-D images or one long map.");
        }
        return new VolumeStack(header.payload(), header.volumeGrid(), false, List.copyOf(quirks));
    }

    public int count() {
        return count;
    }

    /** Returns the size, voxel size and origin that all the volumes share. */
    public Grid grid() {
        return grid;
    }

    /** Returns what was tolerated in the header. The caller shows it: a folder of particles would repeat it. */
    public List<String> quirks() {
        return quirks;
    }

    /** Reads one volume, counted from 0. */
    public Volume read(int index) {
        float[] stored = stored(index);
        int bad = firstNotFinite(stored);
        if (bad >= 0) {
            throw payload.unusable(numbers.get(first(index) + bad * step()), place(index, grid, bad));
        }
        return volume(index, stored);
    }

    /** As {@link #read}, but a volume with a value that is not finite is absent. A file that fails is still refused. */
    public Optional<Volume> readIfFinite(int index) {
        float[] stored = stored(index);
        return firstNotFinite(stored) < 0 ? Optional.of(volume(index, stored)) : Optional.empty();
    }

    private float[] stored(int index) {
        Checks.inRange("The index of a volume", index, 0, count - 1);
        Checks.fitsHeap("Reading " + payload.file().path(), 2L * voxels * Float.BYTES);
        float[] stored = new float[voxels];
        numbers.gather(first(index), step(), stored);
        return stored;
    }

    /** In Fortran order the index of the volume runs fastest. */
    private long first(int index) {
        return interleaved ? index : (long) index * voxels;
    }

    private long step() {
        return interleaved ? count : 1;
    }

    private static int firstNotFinite(float[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }

    private Volume volume(int index, float[] stored) {
        String name = FileNames.stem(payload.file().path());
        return grid.volume(grid.arranged(stored)).named(count == 1 ? name : name + " " + index);
    }

    static String place(long volume, Grid grid, long voxel) {
        return "in volume " + volume + " (counting from 0), " + grid.place(voxel);
    }
}
