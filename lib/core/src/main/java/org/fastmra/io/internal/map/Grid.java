package org.fastmra.io.internal.map;

import java.util.Arrays;
import java.util.Optional;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.InputFile;
import org.fastmra.io.internal.Payload;
import org.fastmra.io.internal.npy.NpyHeader;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * How the stored numbers of one volume lie in space.
 *
 * @param stored the lengths of the stored axes, fastest first
 * @param axes for each stored axis, whether it is x (0), y (1) or z (2)
 */
public record Grid(int[] stored, int[] axes, Optional<double[]> voxelSize, double[] origin) {
    /** Returns the grid of the last three axes of an array, which are z, y and x. */
    static Grid of(NpyHeader header) {
        long[] last = Arrays.copyOfRange(header.shape(), header.rank() - 3, header.rank());
        if (Arrays.stream(last).anyMatch(length -> length > Voxels.MAX_AXIS)) {
            throw tooLarge(header.payload().file(), last[2] + " x " + last[1] + " x " + last[0]);
        }
        int[] axes = header.fortran() ? new int[] {2, 1, 0} : new int[] {0, 1, 2};
        int[] stored = Arrays.stream(axes).map(axis -> (int) last[2 - axis]).toArray();
        return new Grid(stored, axes, Optional.empty(), new double[3]);
    }

    /** Returns the voxels along x, y and z. */
    public int[] size() {
        int[] size = new int[3];
        for (int i = 0; i < 3; i++) {
            size[axes[i]] = stored[i];
        }
        return size;
    }

    /** Returns the number of voxels, if it is within the limits on a volume. */
    int checkedCount(InputFile file) {
        long count = (long) stored[0] * stored[1] * stored[2];
        if (Arrays.stream(stored).anyMatch(length -> length > Voxels.MAX_AXIS) || count > Voxels.MAX_COUNT) {
            throw tooLarge(file, Voxels.describe(size()));
        }
        return (int) count;
    }

    private static RuntimeException tooLarge(InputFile file, String size) {
        return file.refuse(
                "has " + size + " voxels, beyond the limit of 2,048 an axis and 2^30 in one volume",
                "crop or bin it first");
    }

    /** Reads a payload that is one volume on this grid. */
    Volume read(Payload payload) {
        int count = checkedCount(payload.file());
        Checks.fitsHeap("Reading " + payload.file().path(), (long) count * Float.BYTES);
        float[] values = new float[count];
        payload.scan((first, numbers, length) -> {
            float[] block = new float[length];
            payload.type().get(numbers, 0, block, 0, length);
            for (int i = 0; i < length; i++) {
                if (!Float.isFinite(block[i])) {
                    throw payload.unusable(payload.type().get(numbers, i), place(first + i));
                }
            }
            scatter(block, (int) first, values);
        });
        return volume(values).named(FileNames.stem(payload.file().path()));
    }

    /** Puts numbers, the first of which has stored index {@code first}, in their places in [z, y, x] order. */
    private void scatter(float[] numbers, int first, float[] values) {
        int[] size = size();
        int[] strides = {1, size[0], size[0] * size[1]};
        int step = strides[axes[0]];
        for (int done = 0; done < numbers.length; ) {
            int column = (first + done) % stored[0];
            int row = (first + done) / stored[0];
            int length = Math.min(stored[0] - column, numbers.length - done);
            int to = column * step + row % stored[1] * strides[axes[1]] + row / stored[1] * strides[axes[2]];
            for (int i = 0; i < length; i++) {
                values[to + i * step] = numbers[done + i];
            }
            done += length;
        }
    }

    /** Returns all the numbers in [z, y, x] order: the same array, if that is how they are stored. */
    float[] arranged(float[] numbers) {
        if (axes[0] == 0 && axes[1] == 1) {
            return numbers;
        }
        float[] values = new float[numbers.length];
        scatter(numbers, 0, values);
        return values;
    }

    /** Returns a volume that owns {@code values}. */
    Volume volume(float[] values) {
        int[] size = size();
        Volume plain = Voxels.adopt(size[0], size[1], size[2], values).withOrigin(origin[0], origin[1], origin[2]);
        return voxelSize.map(v -> plain.withVoxelSize(v[0], v[1], v[2])).orElse(plain);
    }

    /** Says where a stored index lies, for a message. */
    String place(long index) {
        long[] voxel = new long[3];
        long rest = index;
        for (int i = 0; i < 3; i++) {
            voxel[axes[i]] = rest % stored[i];
            rest /= stored[i];
        }
        return "at voxel x = " + voxel[0] + ", y = " + voxel[1] + ", z = " + voxel[2];
    }
}
