package org.fastmra.volume;

import java.util.Arrays;
import java.util.Objects;
import org.fastmra.internal.Checks;
import org.fastmra.volume.internal.Voxels;
import org.jspecify.annotations.Nullable;

/**
 * A density on a grid of voxels, stored {@code [z, y, x]} with x fastest. Its centre is voxel ⌊N/2⌋ on each axis.
 * Lengths are in Å. An axis has at most 2,048 voxels, and a volume at most 2³⁰. Immutable.
 */
public final class Volume {
    static {
        Voxels.grant(Volume::adopt, volume -> volume.values);
    }

    private final int[] shape;
    private final float[] values;
    private final double @Nullable [] voxelSize;
    private final double[] origin;
    private final String name;

    private Volume(int[] shape, float[] values, double @Nullable [] voxelSize, double[] origin, String name) {
        this.shape = shape;
        this.values = values;
        this.voxelSize = voxelSize;
        this.origin = origin;
        this.name = name;
    }

    /**
     * Returns a volume of unknown voxel size that holds a copy of the values.
     *
     * @param values voxel (x, y, z) is at index {@code (z * sizeY + y) * sizeX + x}
     */
    public static Volume of(int sizeX, int sizeY, int sizeZ, float[] values) {
        return adopt(new int[] {sizeX, sizeY, sizeZ}, values.clone());
    }

    private static Volume adopt(int[] shape, float[] values) {
        int count = Voxels.count(shape[0], shape[1], shape[2]);
        if (values.length != count) {
            throw new IllegalArgumentException("A volume of " + Voxels.describe(shape) + " voxels needs " + count
                    + " values, but " + values.length + " were given.");
        }
        return new Volume(shape, values, null, new double[3], "volume");
    }

    /** Returns the number of voxels along x. */
    public int sizeX() {
        return shape[0];
    }

    /** Returns the number of voxels along y. */
    public int sizeY() {
        return shape[1];
    }

    /** Returns the number of voxels along z. */
    public int sizeZ() {
        return shape[2];
    }

    /** Returns whether all three axes have the same number of voxels. */
    public boolean isCube() {
        return shape[0] == shape[1] && shape[0] == shape[2];
    }

    /**
     * Returns the number of voxels along each axis of a cube.
     *
     * @throws IllegalArgumentException if this is not a cube
     */
    public int size() {
        if (!isCube()) {
            throw new IllegalArgumentException(
                    name + " has " + Voxels.describe(shape) + " voxels, but a cube is needed; pad it with toCube().");
        }
        return shape[0];
    }

    /** Returns one voxel. Indices count from 0. */
    public float get(int x, int y, int z) {
        Checks.inRange("The index x", x, 0, shape[0] - 1);
        Checks.inRange("The index y", y, 0, shape[1] - 1);
        Checks.inRange("The index z", z, 0, shape[2] - 1);
        return values[(z * shape[1] + y) * shape[0] + x];
    }

    /** Returns a copy of all voxels, x fastest. */
    public float[] values() {
        return values.clone();
    }

    /** Returns whether the voxel size is known. If not, lengths are in voxels. */
    public boolean hasVoxelSize() {
        return voxelSize != null;
    }

    /** Returns the Å a voxel along x, y and z, or ones if that is not known. */
    public double[] voxelSize() {
        return voxelSize == null ? new double[] {1, 1, 1} : voxelSize.clone();
    }

    /** Returns the position (x, y, z) of voxel (0, 0, 0), in Å. */
    public double[] origin() {
        return origin.clone();
    }

    /** Returns the same voxels, stated to have this size in Å. */
    public Volume withVoxelSize(double x, double y, double z) {
        double[] size = {x, y, z};
        for (double length : size) {
            Checks.positive("The voxel size", length);
        }
        return new Volume(shape, values, size, origin, name);
    }

    /** Returns the same voxels, with voxel (0, 0, 0) at this position in Å. */
    public Volume withOrigin(double x, double y, double z) {
        double[] position = {x, y, z};
        if (!Arrays.stream(position).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("The origin is " + Arrays.toString(position) + "; use finite values.");
        }
        return new Volume(shape, values, voxelSize, position, name);
    }

    /** Returns the name that captions and messages use. */
    public String name() {
        return name;
    }

    /** Returns the same volume under another name. */
    public Volume named(String newName) {
        return new Volume(shape, values, voxelSize, origin, Objects.requireNonNull(newName));
    }

    /** Returns the lowest value. */
    public double min() {
        float lowest = values[0];
        for (float value : values) {
            lowest = Math.min(lowest, value);
        }
        return lowest;
    }

    /** Returns the highest value. */
    public double max() {
        float highest = values[0];
        for (float value : values) {
            highest = Math.max(highest, value);
        }
        return highest;
    }

    /** Returns the mean value. */
    public double mean() {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /**
     * Returns a cube of equal voxels with the same centre: this volume if it is one already. Otherwise unequal voxels
     * are resampled to the finest of their sizes and short axes are padded with zeros, with a notice.
     */
    public Volume toCube() {
        return Resampling.toCube(this);
    }

    /**
     * Returns a cube of {@code size} voxels an axis over the same box, by Fourier cropping or padding of
     * {@link #toCube()}. The mean density and the position of the centre voxel are kept, for odd and even sizes.
     */
    public Volume resize(int size) {
        Voxels.count(size, size, size);
        return Resampling.resize(toCube(), size);
    }

    /**
     * Returns the mirror image, by inversion through the centre voxel. On an even axis the first plane has no opposite,
     * and stays first, as it would in a periodic box.
     */
    public Volume mirror() {
        float[] inverted = new float[values.length];
        int next = 0;
        for (int z = 0; z < shape[2]; z++) {
            for (int y = 0; y < shape[1]; y++) {
                int row = (opposite(z, shape[2]) * shape[1] + opposite(y, shape[1])) * shape[0];
                for (int x = 0; x < shape[0]; x++) {
                    inverted[next++] = values[row + opposite(x, shape[0])];
                }
            }
        }
        return new Volume(shape, inverted, voxelSize, origin, name);
    }

    private static int opposite(int index, int size) {
        return (size / 2 * 2 - index) % size;
    }

    /** Returns a cube of other voxels with this volume's voxel size, origin and name. */
    Volume withValues(int size, float[] newValues) {
        return new Volume(new int[] {size, size, size}, newValues, voxelSize, origin, name);
    }

    /** Returns a cube of other voxels, whose centre voxel lies where this volume's does. */
    Volume regridded(int size, float[] newValues, double newVoxelSize) {
        if (voxelSize == null) {
            return withValues(size, newValues);
        }
        int[] cube = {size, size, size};
        double[] corner = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int oldCentre = shape[axis] / 2;
            int newCentre = size / 2;
            corner[axis] = origin[axis] + (oldCentre * voxelSize[axis] - newCentre * newVoxelSize);
        }
        return new Volume(cube, newValues, new double[] {newVoxelSize, newVoxelSize, newVoxelSize}, corner, name);
    }

    /** Two volumes are equal if their voxels, voxel sizes and origins are. Names do not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Volume that
                && Arrays.equals(shape, that.shape)
                && Arrays.equals(voxelSize, that.voxelSize)
                && Arrays.equals(origin, that.origin)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {shape, voxelSize, origin, values});
    }

    @Override
    public String toString() {
        String spacing = voxelSize == null ? "unknown size" : Resampling.describe(voxelSize);
        return name + ": " + Voxels.describe(shape) + " voxels of " + spacing;
    }
}
