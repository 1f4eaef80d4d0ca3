package org.fastmra.imaging.internal;

import java.util.Arrays;
import org.fastmra.internal.simd.LinearMap;

/**
 * A cube's unitary transform at any wave vector, by linear interpolation on a grid twice as fine as the box's, and the
 * adjoint of that. The cube's origin is its centre voxel. Threads may share one only to read it.
 */
public final class FineGrid {
    private final int size;
    private final int reach;
    private final int side;
    private final int rowStep;
    private final int planeStep;
    private final Separable forward;
    private final Separable backward;
    private final float[] products;

    /** The half x ≥ 0, each real part before its imaginary part. */
    private final float[] cells;

    /** Makes a grid of zeros for cubes of this size, and wave vectors no longer than the limit. */
    public FineGrid(int size, double limit) {
        this.size = size;
        reach = (int) (2 * limit + 1.01);
        side = 2 * reach + 1;
        rowStep = 2 * (reach + 1);
        planeStep = rowStep * side;
        cells = new float[planeStep * side];
        products = new float[side * side * side];
        LinearMap.Weights waves = (k, x) -> wave(k - reach, x - size / 2);
        forward = new Separable(size, side, 3, waves);
        backward = new Separable(side, size, 3, (x, k) -> waves.at(k, x));
    }

    /** Hartley's kernel, divided by the sinc² that interpolation multiplies by. */
    private double wave(int k, int x) {
        double angle = Math.PI * x / (2 * size);
        double gain = x == 0 ? 1 : Math.pow(angle / Math.sin(angle), 2);
        return gain * Math.sqrt(2.0 / size) * Math.cos(2 * k * angle - Math.PI / 4);
    }

    /** Takes the transform of these voxels, x fastest. */
    public FineGrid load(float[] voxels) {
        float[] product = forward.apply(voxels, 0);
        for (int z = 0; z < side; z++) {
            for (int y = 0; y < side; y++) {
                int row = centre(y, z);
                int turnedY = centre(side - 1 - y, z);
                int turnedZ = centre(y, side - 1 - z);
                int turnedBoth = centre(side - 1 - y, side - 1 - z);
                for (int x = 0, at = z * planeStep + y * rowStep; x <= reach; x++, at += 2) {
                    // Hartley's transform at k and at −k, as in that class.
                    float here =
                            product[row - x] + product[turnedY + x] + product[turnedZ + x] - product[turnedBoth - x];
                    float opposite =
                            product[turnedBoth + x] + product[turnedZ - x] + product[turnedY - x] - product[row + x];
                    cells[at] = (opposite + here) / 4;
                    cells[at + 1] = (opposite - here) / 4;
                }
            }
        }
        return this;
    }

    /** Returns the cube whose product with any other, x, is Σ 2 Re(inserted · conj x̂), and clears the grid. */
    public float[] unload() {
        Arrays.fill(products, 0);
        for (int z = 0; z < side; z++) {
            for (int y = 0; y < side; y++) {
                int row = centre(y, z);
                int turnedY = centre(side - 1 - y, z);
                int turnedZ = centre(y, side - 1 - z);
                int turnedBoth = centre(side - 1 - y, side - 1 - z);
                for (int x = 0, at = z * planeStep + y * rowStep; x <= reach; x++, at += 2) {
                    float here = (cells[at] - cells[at + 1]) / 2;
                    float opposite = (cells[at] + cells[at + 1]) / 2;
                    products[row - x] += here;
                    products[turnedY + x] += here;
                    products[turnedZ + x] += here;
                    products[turnedBoth - x] -= here;
                    products[turnedBoth + x] += opposite;
                    products[turnedZ - x] += opposite;
                    products[turnedY - x] += opposite;
                    products[row + x] -= opposite;
                }
            }
        }
        clear();
        return Arrays.copyOf(backward.apply(products, 0), size * size * size);
    }

    public void clear() {
        Arrays.fill(cells, 0);
    }

    private int centre(int y, int z) {
        return (z * side + y) * side + reach;
    }

    /**
     * Writes the transform at the first {@code count} frequencies: all real parts from {@code offset} on, and then all
     * imaginary parts.
     *
     * @param axes as rows, where the frequencies' axes lie in the cube. A pose's matrix gives the cube turned by it
     */
    public void slice(Frequencies frequencies, int count, double[][] axes, float[] values, int offset) {
        float[] a = doubled(axes);
        for (int k = 0; k < count; k++) {
            float u = frequencies.x(k);
            float v = frequencies.y(k);
            float w = frequencies.z(k);
            float x = u * a[0] + v * a[3] + w * a[6];
            float sign = Math.copySign(1, x);
            float y = reach + sign * (u * a[1] + v * a[4] + w * a[7]);
            float z = reach + sign * (u * a[2] + v * a[5] + w * a[8]);
            int column = (int) (sign * x);
            int row = (int) y;
            int plane = (int) z;
            int at = plane * planeStep + row * rowStep + 2 * column;
            values[offset + k] = between(at, sign * x - column, y - row, z - plane);
            values[offset + count + k] = sign * between(at + 1, sign * x - column, y - row, z - plane);
        }
    }

    /** Adds values to the grid, as the adjoint of {@link #slice}. */
    public void insert(Frequencies frequencies, int count, double[][] axes, float[] values, int offset) {
        float[] a = doubled(axes);
        for (int k = 0; k < count; k++) {
            float u = frequencies.x(k);
            float v = frequencies.y(k);
            float w = frequencies.z(k);
            float x = u * a[0] + v * a[3] + w * a[6];
            float sign = Math.copySign(1, x);
            float y = reach + sign * (u * a[1] + v * a[4] + w * a[7]);
            float z = reach + sign * (u * a[2] + v * a[5] + w * a[8]);
            int column = (int) (sign * x);
            int row = (int) y;
            int plane = (int) z;
            int at = plane * planeStep + row * rowStep + 2 * column;
            float right = sign * x - column;
            float up = y - row;
            float deep = z - plane;
            float real = values[offset + k];
            float imaginary = sign * values[offset + count + k];
            addToLine(at, right, (1 - up) * (1 - deep), real, imaginary);
            addToLine(at + rowStep, right, up * (1 - deep), real, imaginary);
            addToLine(at + planeStep, right, (1 - up) * deep, real, imaginary);
            addToLine(at + planeStep + rowStep, right, up * deep, real, imaginary);
        }
    }

    private static float[] doubled(double[][] axes) {
        float[] entries = new float[9];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = (float) (2 * axes[i / 3][i % 3]);
        }
        return entries;
    }

    private float between(int at, float right, float up, float deep) {
        float near = inPlane(at, right, up);
        return near + deep * (inPlane(at + planeStep, right, up) - near);
    }

    private float inPlane(int at, float right, float up) {
        float below = cells[at] + right * (cells[at + 2] - cells[at]);
        float above = cells[at + rowStep] + right * (cells[at + rowStep + 2] - cells[at + rowStep]);
        return below + up * (above - below);
    }

    private void addToLine(int at, float right, float share, float real, float imaginary) {
        float far = share * right;
        cells[at] += (share - far) * real;
        cells[at + 1] += (share - far) * imaginary;
        cells[at + 2] += far * real;
        cells[at + 3] += far * imaginary;
    }
}
