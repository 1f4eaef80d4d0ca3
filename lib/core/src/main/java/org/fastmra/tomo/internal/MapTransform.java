package org.fastmra.tomo.internal;

import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;
import org.jtransforms.fft.FloatFFT_3D;

/**
 * A map's Fourier transform at any frequency, with phases measured from the centre voxel. It is a cubic B-spline on a
 * grid twice as fine as the box's, and the map is divided by the spline's own transform beforehand. That leaves aliases
 * of 1.2% for density at a face of the box, and 0.2% two thirds of the way there.
 */
final class MapTransform {
    /** The largest box whose grid of complex numbers fits one array. */
    private static final int MAX_BOX = 500;

    private static final int TAPS = 4;

    private final int box;
    private final int size;
    private final float[] grid;

    MapTransform(Volume map) {
        this.box = Checks.inRange("The box of a map for images", map.size(), 8, MAX_BOX);
        this.size = 2 * box;
        Checks.fitsHeap("Simulating images", 2L * Float.BYTES * size * size * size);
        this.grid = new float[2 * size * size * size];
        int[] wrapped = new int[box];
        double[] gain = new double[box];
        for (int i = 0; i < box; i++) {
            int offset = i - box / 2;
            double angle = Math.PI * offset / size;
            wrapped[i] = Math.floorMod(offset, size);
            gain[i] = offset == 0 ? 1 : Math.pow(angle / Math.sin(angle), TAPS);
        }
        float[] voxels = Voxels.view(map);
        for (int i = 0; i < voxels.length; i++) {
            int x = i % box;
            int y = i / box % box;
            int z = i / (box * box);
            grid[2 * ((wrapped[z] * size + wrapped[y]) * size + wrapped[x])] =
                    (float) (voxels[i] * gain[x] * gain[y] * gain[z]);
        }
        new FloatFFT_3D(size, size, size).complexForward(grid);
    }

    /**
     * Returns the transform of a projection, as real and imaginary parts on the plane's frequencies. It is zero past
     * the map's Nyquist frequency along any of the map's axes.
     *
     * @param across the image's x axis in the map
     * @param up its y axis
     */
    float[] slice(HalfPlane plane, double[] across, double[] up) {
        float[] slice = new float[2 * plane.count()];
        int[] cells = new int[3 * TAPS];
        float[] weights = new float[3 * TAPS];
        for (int i = 0; i < plane.count(); i++) {
            boolean isInBand = true;
            for (int axis = 0; axis < 3 && isInBand; axis++) {
                double position = 2 * (plane.x(i) * across[axis] + plane.y(i) * up[axis]);
                isInBand = Math.abs(position) <= box;
                spline(position, TAPS * axis, cells, weights);
            }
            if (isInBand) {
                gather(cells, weights, slice, 2 * i);
            }
        }
        return slice;
    }

    private void spline(double position, int at, int[] cells, float[] weights) {
        double floor = Math.floor(position);
        float t = (float) (position - floor);
        float s = 1 - t;
        weights[at] = s * s * s / 6;
        weights[at + 1] = 2f / 3 - t * t * (1 - t / 2);
        weights[at + 2] = 2f / 3 - s * s * (1 - s / 2);
        weights[at + 3] = t * t * t / 6;
        for (int tap = 0; tap < TAPS; tap++) {
            int cell = (int) floor - 1 + tap;
            cells[at + tap] = cell < 0 ? cell + size : cell;
        }
    }

    private void gather(int[] cells, float[] weights, float[] slice, int at) {
        float real = 0;
        float imaginary = 0;
        for (int z = 2 * TAPS; z < 3 * TAPS; z++) {
            for (int y = TAPS; y < 2 * TAPS; y++) {
                int row = 2 * (cells[z] * size + cells[y]) * size;
                float weight = weights[z] * weights[y];
                real += weight * alongRow(row, cells, weights);
                imaginary += weight * alongRow(row + 1, cells, weights);
            }
        }
        slice[at] = real;
        slice[at + 1] = imaginary;
    }

    private float alongRow(int row, int[] cells, float[] weights) {
        return weights[0] * grid[row + 2 * cells[0]]
                + weights[1] * grid[row + 2 * cells[1]]
                + weights[2] * grid[row + 2 * cells[2]]
                + weights[3] * grid[row + 2 * cells[3]];
    }
}
