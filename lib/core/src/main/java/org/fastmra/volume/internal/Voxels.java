package org.fastmra.volume.internal;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;
import org.jspecify.annotations.Nullable;

/** The limits on volumes, and the library's way to their arrays without a copy: a 400³ map is 256 MB. */
public final class Voxels {
    public static final int MAX_AXIS = 2048;
    public static final int MAX_COUNT = 1 << 30;

    private static volatile @Nullable Access access;

    private record Access(BiFunction<int[], float[], Volume> adopter, Function<Volume, float[]> viewer) {}

    private Voxels() {}

    /** Called by {@link Volume} as it loads, which keeps these two operations out of the public API. */
    public static void grant(BiFunction<int[], float[], Volume> adopter, Function<Volume, float[]> viewer) {
        access = new Access(adopter, viewer);
    }

    /** Returns a volume that owns {@code values}; the caller must not change them afterwards. */
    public static Volume adopt(int sizeX, int sizeY, int sizeZ, float[] values) {
        return access().adopter().apply(new int[] {sizeX, sizeY, sizeZ}, values);
    }

    /** Returns a cube that owns {@code values}; the caller must not change them afterwards. */
    public static Volume adopt(int size, float[] values) {
        return adopt(size, size, size, values);
    }

    /** Returns the volume's own array, which the caller must not change. */
    public static float[] view(Volume volume) {
        return access().viewer().apply(volume);
    }

    /** Returns the number of voxels in a grid, if it is within the limits. */
    public static int count(int sizeX, int sizeY, int sizeZ) {
        long count = 1;
        for (int size : new int[] {sizeX, sizeY, sizeZ}) {
            count *= Checks.inRange("The number of voxels along an axis", size, 1, MAX_AXIS);
        }
        if (count > MAX_COUNT) {
            throw new IllegalArgumentException("A volume of " + describe(sizeX, sizeY, sizeZ)
                    + " voxels is over the limit of " + MAX_COUNT + "; use a cube of 1024 or less.");
        }
        return (int) count;
    }

    /** Writes a shape as "64 x 64 x 32". */
    public static String describe(int... shape) {
        return shape[0] + " x " + shape[1] + " x " + shape[2];
    }

    private static Access access() {
        if (access == null) {
            try {
                MethodHandles.lookup().ensureInitialized(Volume.class);
            } catch (IllegalAccessException e) {
                throw new LinkageError("Volume is public.", e);
            }
        }
        return Objects.requireNonNull(access);
    }
}
