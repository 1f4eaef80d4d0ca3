package org.fastmra.imaging.internal;

import java.util.Arrays;

/**
 * A cube's unitary transform at any wave vector, by linear interpolation on a grid twice as fine as the box's, and the
 * adjoint of that. The cube's origin is its centre voxel. A {@link FineTransform} fills it. Threads may share one only to read it.
 */
public final class FineGrid {
    private final int reach;
    private final int rowStep;
    private final int planeStep;
    private final float[] cells;

    /** Makes a grid of zeros that reaches so many cells from its origin. */
    FineGrid(int reach) {
        this.reach = reach;
        rowStep = 2 * (reach + 1);
        planeStep = rowStep * (2 * reach + 1);
        cells = new float[planeStep * (2 * reach + 1)];
    }

    /** Returns the half x ≥ 0, with x fastest and each real part before its imaginary part. */
    float[] cells() {
        return cells;
    }

    public void clear() {
        Arrays.fill(cells, 0);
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
