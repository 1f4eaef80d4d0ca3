package org.fastmra.volume.internal;

import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.volume.Volume;

/** Rotates voxels about the centre voxel, by cubic interpolation on a grid that Fourier padding has made finer. */
public final class Turning {
    /** Above this, twice the grid would take half a gigabyte; maps that large are smooth at the scale of a voxel. */
    private static final int LARGEST_REFINED = 192;

    private final float[] fine;
    private final int fineSize;

    private Turning(Volume refined) {
        this.fine = Voxels.view(refined);
        this.fineSize = refined.size();
    }

    /** Returns a cube turned by {@code rotation}, on as many voxels over a box {@code stretch} times as wide. */
    public static Volume turned(Volume cube, Rotation rotation, double stretch) {
        int size = cube.size();
        int factor = size <= LARGEST_REFINED / 2 ? 3 : size <= LARGEST_REFINED ? 2 : 1;
        Turning source = new Turning(cube.resize(factor * size));
        Rotation back = rotation.inverse();
        double step = factor * stretch;
        int centre = size / 2;
        float[] values = new float[size * size * size];
        IntStream.range(0, values.length).parallel().forEach(i -> {
            int x = i % size - centre;
            int y = i / size % size - centre;
            int z = i / (size * size) - centre;
            values[i] = source.at(back.apply(new double[] {x * step, y * step, z * step}));
        });
        return Voxels.adopt(size, values);
    }

    /** Beyond the box, the nearest face goes on: it has the map's background, which need not be zero. */
    private float at(double[] point) {
        int centre = fineSize / 2;
        int[] taps = new int[12];
        double[] weights = new double[12];
        for (int axis = 0; axis < 3; axis++) {
            int below = (int) Math.floor(point[axis]);
            for (int tap = 0; tap < 4; tap++) {
                taps[4 * axis + tap] = Math.max(0, Math.min(fineSize - 1, centre + below + tap - 1));
                weights[4 * axis + tap] = catmullRom(Math.abs(point[axis] - (below + tap - 1)));
            }
        }
        double sum = 0;
        for (int z = 8; z < 12; z++) {
            for (int y = 4; y < 8; y++) {
                int row = (taps[z] * fineSize + taps[y]) * fineSize;
                for (int x = 0; x < 4; x++) {
                    sum += weights[z] * weights[y] * weights[x] * fine[row + taps[x]];
                }
            }
        }
        return (float) sum;
    }

    private static double catmullRom(double distance) {
        return distance < 1
                ? (1.5 * distance - 2.5) * distance * distance + 1
                : ((2.5 - 0.5 * distance) * distance - 4) * distance + 2;
    }
}
