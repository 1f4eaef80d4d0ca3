package org.fastmra.imaging.internal.matching;

import java.util.Arrays;
import java.util.List;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.linalg.internal.Matrix;

/**
 * Takes values at a particle's samples into real space. Each goes to the nearest wave vector of the working grid, which
 * is exact for a volume. For a slice it fades what lies a quarter of the box from the centre by a tenth. For one thread.
 */
final class Lattice {
    private final Frequencies frequencies;
    private final Hartley grid;
    private final float[] voxels;
    private final float scale;

    /** For each frame of the last tomogram, the cell of each sample and then that of its opposite. */
    private List<int[]> cells = List.of();

    private List<double[][]> frames = List.of();

    Lattice(Frequencies frequencies) {
        this.frequencies = frequencies;
        this.grid = new Hartley(frequencies.size(), 3);
        this.voxels = new float[grid.length()];
        this.scale = (float) Math.sqrt(grid.length());
    }

    /** Returns the index of a displacement among the voxels. */
    int cell(int x, int y, int z) {
        return grid.cell(x, y, z);
    }

    Shift displacement(int cell) {
        return new Shift(grid.offset(cell, 0), grid.offset(cell, 1), grid.offset(cell, 2));
    }

    /** Returns Σ 2 Re(value · e^(−2πi k·t / N)) at each whole displacement t, in an array that the next call reuses. */
    float[] sum(Samples samples, List<float[]> values) {
        if (!samples.frames().equals(frames)) {
            frames = samples.frames();
            cells = frames.stream().map(this::nearest).toList();
        }
        Arrays.fill(voxels, 0);
        int count = frequencies.count();
        for (int part = 0; part < values.size(); part++) {
            int[] at = cells.get(samples.parts().get(part).frame());
            float[] value = values.get(part);
            for (int k = 0; k < count; k++) {
                voxels[at[k]] += scale * (value[k] + value[count + k]);
                voxels[at[count + k]] += scale * (value[k] - value[count + k]);
            }
        }
        grid.apply(voxels);
        return voxels;
    }

    private int[] nearest(double[][] axes) {
        double[][] columns = Matrix.of(axes).transposed().toArray();
        int count = frequencies.count();
        int[] at = new int[2 * count];
        for (int k = 0; k < count; k++) {
            int x = (int) Math.rint(frequencies.along(k, columns[0]));
            int y = (int) Math.rint(frequencies.along(k, columns[1]));
            int z = (int) Math.rint(frequencies.along(k, columns[2]));
            at[k] = grid.cell(x, y, z);
            at[count + k] = grid.cell(-x, -y, -z);
        }
        return at;
    }
}
