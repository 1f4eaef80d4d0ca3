package org.fastmra.volume;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.volume.internal.Turning;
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
        return with(inverted);
    }

    /**
     * Returns {@link #toCube()} turned about its centre voxel: u ↦ f(g⁻¹u), as for a {@code BallSignal}. What is turned
     * into the box from beyond has the values of the nearest face.
     */
    public Volume rotate(Rotation rotation) {
        Volume cube = toCube();
        return cube.with(Turning.turned(cube, rotation, 1).values);
    }

    /**
     * Returns the density moved by so many voxels, by Fourier interpolation: {@code shift(1, 0, 0)} takes voxel x to x +
     * 1. What leaves the box comes in on the other side.
     */
    public Volume shift(double x, double y, double z) {
        double[] offset = {x, y, z};
        if (!Arrays.stream(offset).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("The shift is " + Arrays.toString(offset) + "; use finite values.");
        }
        return with(Filters.shifted(this, offset));
    }

    /**
     * Returns the density without detail finer than a resolution, which is in Å, or in voxels if their size is not known.
     * The filter is ½ there, and falls as a cosine over two shells.
     */
    public Volume lowPass(double resolution) {
        return with(Filters.lowPassed(this, Checks.positive("The resolution", resolution)));
    }

    /** Returns the density within a radius in voxels of the centre, faded to zero over the 3 voxels beyond. */
    public Volume mask(double radius) {
        return mask(radius, 3);
    }

    /** The same with an edge of so many voxels, which may be 0. */
    public Volume mask(double radius, double edge) {
        if (!(edge >= 0)) {
            throw new IllegalArgumentException("The edge is " + edge + " voxels wide; use 0 or more.");
        }
        return with(Filters.masked(this, Checks.positive("The radius", radius), edge));
    }

    /** Returns the product, voxel by voxel, with a mask on the same grid. */
    public Volume mask(Volume weights) {
        return combined(weights, (a, b) -> a * b);
    }

    /** Returns the cube of {@code size} of these voxels about the centre, with zeros where it reaches beyond the box. */
    public Volume crop(int size) {
        Voxels.count(size, size, size);
        double[] corner = origin.clone();
        for (int axis = 0; voxelSize != null && axis < 3; axis++) {
            int skipped = shape[axis] / 2 - size / 2;
            corner[axis] += skipped * voxelSize[axis];
        }
        return new Volume(new int[] {size, size, size}, Resampling.framed(this, size), voxelSize, corner, name);
    }

    /** Returns the sum, voxel by voxel, with a volume on the same grid. The origin and the name are this one's. */
    public Volume add(Volume other) {
        return combined(other, Double::sum);
    }

    /** Returns this density with a number added to every voxel. */
    public Volume add(double constant) {
        checkFinite(constant);
        return combined(this, (a, same) -> a + constant);
    }

    /** Returns the difference, as {@link #add(Volume)} gives the sum. */
    public Volume subtract(Volume other) {
        return combined(other, (a, b) -> a - b);
    }

    /** Returns this density multiplied by a number. {@link #resize} changes the grid. */
    public Volume scale(double factor) {
        checkFinite(factor);
        return combined(this, (a, same) -> a * factor);
    }

    private static void checkFinite(double number) {
        if (!Double.isFinite(number)) {
            throw new IllegalArgumentException("The number is " + number + "; use a finite one.");
        }
    }

    private Volume combined(Volume other, DoubleBinaryOperator operation) {
        if (!Resampling.haveOneGrid(this, other)) {
            throw new IllegalArgumentException(
                    "The grids differ: " + this + ", and " + other + "; bring them to one with resize or crop.");
        }
        float[] results = new float[values.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = (float) operation.applyAsDouble(values[i], other.values[i]);
        }
        return with(results);
    }

    private Volume with(float[] ownedValues) {
        return new Volume(shape, ownedValues, voxelSize, origin, name);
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
