package org.fastmra.imaging.internal.projection;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.FineTransform;
import org.fastmra.volume.internal.Voxels;

/**
 * The model of the images: each is a shifted projection of one of some maps, or else is empty. Nobody changes its arrays.
 *
 * @param maps cubes that span the box, x fastest, whose unitary transforms the images are slices of
 * @param shares of each map. The rest of the images are empty
 */
record Mixture(int size, List<float[]> maps, double[] shares, ShiftPrior shifts) implements Serializable {
    int classes() {
        return maps.size();
    }

    double junk() {
        return 1 - Arrays.stream(shares).sum();
    }

    Mixture withMaps(List<float[]> others) {
        return new Mixture(size, others, shares, shifts);
    }

    /** Returns the model on another grid, with the same unitary transforms. */
    Mixture resized(int newSize) {
        List<float[]> others = maps.stream()
                .map(map -> Voxels.adopt(size, map)
                        .resize(newSize)
                        .scale(Math.pow((double) size / newSize, 1.5))
                        .values())
                .toList();
        return new Mixture(newSize, others, shares, shifts);
    }

    List<FineGrid> grids(Band band) {
        return maps.stream()
                .map(map -> new FineTransform(size, band.limit()).load(map))
                .toList();
    }

    /** Returns the numbers that {@link #write} takes. */
    static int length(int size, int classes) {
        return 2 + classes * (1 + size * size * size);
    }

    void write(DoubleBuffer buffer) {
        buffer.put(shifts.spread()).put(shifts.reach()).put(shares);
        for (float[] map : maps) {
            for (float voxel : map) {
                buffer.put(voxel);
            }
        }
    }

    static Mixture read(DoubleBuffer buffer, int size, int classes) {
        ShiftPrior shifts = new ShiftPrior(buffer.get(), buffer.get());
        double[] shares = new double[classes];
        buffer.get(shares);
        List<float[]> maps = new ArrayList<>();
        for (int kind = 0; kind < classes; kind++) {
            float[] map = new float[size * size * size];
            for (int i = 0; i < map.length; i++) {
                map[i] = (float) buffer.get();
            }
            maps.add(map);
        }
        return new Mixture(size, maps, shares, shifts);
    }
}
