package org.fastmra.imaging.internal.reconstruction;

import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.linalg.internal.Matrix;

/**
 * The sums of data and of weights of many particles on a fine Fourier grid in the map's frame, each sample shared among
 * its eight neighbours. Only the half x ≥ 0 is kept. Threads may add to different slabs at once.
 */
final class Backprojection {
    /** A cell holds the real part, the imaginary part and the weight. */
    private static final int CELL = 3;

    private final Frequencies frequencies;
    private final int padded;
    private final int reach;
    private final int rowStep;
    private final int planeStep;
    private final float[] cells;

    /** Makes the grid of a box of {@code padded} voxels, which holds the working grid and zeros around it. */
    Backprojection(Frequencies frequencies, int padded) {
        this.frequencies = frequencies;
        this.padded = padded;
        this.reach = padded / 2 + 1;
        this.rowStep = CELL * (reach + 1);
        this.planeStep = rowStep * (2 * reach + 1);
        this.cells = new float[planeStep * (2 * reach + 1)];
    }

    /**
     * Adds a particle's samples to one of several slabs of planes.
     *
     * @param pose the matrix that turns the map into the frame of the samples
     */
    void add(Samples samples, double[][] pose, float dataFactor, int slab, int slabs) {
        int lowest = (2 * reach + 1) * slab / slabs;
        int end = (2 * reach + 1) * (slab + 1) / slabs;
        int count = frequencies.count();
        for (Samples.Part part : samples.parts()) {
            Matrix axes = Matrix.of(samples.frames().get(part.frame())).times(Matrix.of(pose));
            double[][] toGrid = axes.transposed()
                    .times((double) padded / frequencies.size())
                    .toArray();
            for (int k = 0; k < count; k++) {
                double x = frequencies.along(k, toGrid[0]);
                int sign = x < 0 ? -1 : 1;
                double z = reach + sign * frequencies.along(k, toGrid[2]);
                int plane = (int) z;
                if (part.weights()[k] == 0 || plane + 1 < lowest || plane >= end) {
                    continue;
                }
                double y = reach + sign * frequencies.along(k, toGrid[1]);
                float real = dataFactor * part.data()[k];
                float imaginary = sign * dataFactor * part.data()[count + k];
                for (int at = Math.max(plane, lowest); at < Math.min(plane + 2, end); at++) {
                    float share = (float) (1 - Math.abs(z - at));
                    spread(at, sign * x, y, share * real, share * imaginary, share * part.weights()[k]);
                }
            }
        }
    }

    private void spread(int plane, double x, double y, float real, float imaginary, float weight) {
        int column = (int) x;
        int row = (int) y;
        int at = plane * planeStep + row * rowStep + column * CELL;
        float right = (float) (x - column);
        float up = (float) (y - row);
        put(at, (1 - right) * (1 - up), real, imaginary, weight);
        put(at + CELL, right * (1 - up), real, imaginary, weight);
        put(at + rowStep, (1 - right) * up, real, imaginary, weight);
        put(at + rowStep + CELL, right * up, real, imaginary, weight);
    }

    private void put(int at, float share, float real, float imaginary, float weight) {
        cells[at] += share * real;
        cells[at + 1] += share * imaginary;
        cells[at + 2] += share * weight;
    }

    /** Adds the data's Hartley transform and the weights to whole periodic grids, each sample with its opposite. */
    void addTo(Hartley grid, float[] data, float[] weights) {
        int at = 0;
        for (int z = -reach; z <= reach; z++) {
            for (int y = -reach; y <= reach; y++) {
                for (int x = 0; x <= reach; x++, at += CELL) {
                    if (cells[at + 2] > 0) {
                        int cell = grid.cell(x, y, z);
                        int opposite = grid.cell(-x, -y, -z);
                        data[cell] += cells[at] - cells[at + 1];
                        data[opposite] += cells[at] + cells[at + 1];
                        weights[cell] += cells[at + 2];
                        weights[opposite] += cells[at + 2];
                    }
                }
            }
        }
    }
}
