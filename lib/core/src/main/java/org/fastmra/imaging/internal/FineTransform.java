package org.fastmra.imaging.internal;

import java.util.Arrays;
import org.fastmra.internal.simd.LinearMap;

/** Takes cubes to one {@link FineGrid} and back. It computes only the cells that a limit needs. For one thread. */
public final class FineTransform {
    private final int size;
    private final int reach;
    private final int side;
    private final Separable forward;
    private final Separable backward;
    private final float[] products;
    private final FineGrid grid;

    /** Prepares for cubes of this size, and wave vectors no longer than the limit. */
    public FineTransform(int size, double limit) {
        this.size = size;
        reach = (int) (2 * limit + 1.01);
        side = 2 * reach + 1;
        grid = new FineGrid(reach);
        products = new float[side * side * side];
        LinearMap.Weights waves = (k, x) -> wave(k - reach, x - size / 2);
        forward = new Separable(size, side, 3, waves);
        backward = new Separable(side, size, 3, (x, k) -> waves.at(k, x));
    }

    /** Returns its grid, which is zero at first. */
    public FineGrid grid() {
        return grid;
    }

    /** Hartley's kernel, divided by the sinc² that interpolation multiplies by. */
    private double wave(int k, int x) {
        double angle = Math.PI * x / (2 * size);
        double gain = x == 0 ? 1 : Math.pow(angle / Math.sin(angle), 2);
        return gain * Math.sqrt(2.0 / size) * Math.cos(2 * k * angle - Math.PI / 4);
    }

    /** Returns the grid, filled with the transform of these voxels, x fastest. */
    public FineGrid load(float[] voxels) {
        float[] cells = grid.cells();
        float[] product = forward.apply(voxels, 0);
        for (int z = 0; z < side; z++) {
            for (int y = 0; y < side; y++) {
                int row = centre(y, z);
                int turnedY = centre(side - 1 - y, z);
                int turnedZ = centre(y, side - 1 - z);
                int turnedBoth = centre(side - 1 - y, side - 1 - z);
                for (int x = 0, at = (z * side + y) * 2 * (reach + 1); x <= reach; x++, at += 2) {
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
        return grid;
    }

    /** Returns the cube whose product with any other, x, is Σ 2 Re(inserted · conj x̂), and clears the grid. */
    public float[] unload() {
        float[] cells = grid.cells();
        Arrays.fill(products, 0);
        for (int z = 0; z < side; z++) {
            for (int y = 0; y < side; y++) {
                int row = centre(y, z);
                int turnedY = centre(side - 1 - y, z);
                int turnedZ = centre(y, side - 1 - z);
                int turnedBoth = centre(side - 1 - y, side - 1 - z);
                for (int x = 0, at = (z * side + y) * 2 * (reach + 1); x <= reach; x++, at += 2) {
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
        grid.clear();
        return Arrays.copyOf(backward.apply(products, 0), size * size * size);
    }

    private int centre(int y, int z) {
        return (z * side + y) * side + reach;
    }
}
