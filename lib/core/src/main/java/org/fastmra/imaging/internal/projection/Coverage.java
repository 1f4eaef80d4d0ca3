package org.fastmra.imaging.internal.projection;

import java.util.Arrays;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;

/**
 * The weight that slices put near each wave vector of a cube. It is the curvature of the log-likelihood, were no two
 * wave vectors coupled. For one thread.
 */
final class Coverage {
    private final int size;
    private final int reach;
    private final int side;
    private final float[] cells;

    Coverage(int size) {
        this.size = size;
        reach = size / 2 + 1;
        side = 2 * reach + 1;
        cells = new float[side * side * side];
    }

    /** Shares each weight of a slice among the eight nearest wave vectors. */
    void add(Band band, double[][] axes, float[] weights) {
        Frequencies frequencies = band.frequencies();
        double[] a = axes[0];
        double[] b = axes[1];
        for (int k = 0, count = band.count(); k < count; k++) {
            int u = frequencies.x(k);
            int v = frequencies.y(k);
            float x = (float) (reach + u * a[0] + v * b[0]);
            float y = (float) (reach + u * a[1] + v * b[1]);
            float z = (float) (reach + u * a[2] + v * b[2]);
            int at = (side * (int) z + (int) y) * side + (int) x;
            float deep = weights[k] * (z - (int) z);
            addToPlane(at, x - (int) x, y - (int) y, weights[k] - deep);
            addToPlane(at + side * side, x - (int) x, y - (int) y, deep);
        }
    }

    private void addToPlane(int at, float right, float up, float weight) {
        float above = weight * up;
        cells[at] += (weight - above) * (1 - right);
        cells[at + 1] += (weight - above) * right;
        cells[at + side] += above * (1 - right);
        cells[at + side + 1] += above * right;
    }

    /** Returns the weights of k and −k together, in the cells of a {@link Hartley} transform, and starts again. */
    float[] unload() {
        float[] weights = new float[size * size * size];
        for (int z = 0, cell = 0; z < size; z++) {
            for (int y = 0; y < size; y++) {
                for (int x = 0; x < size; x++, cell++) {
                    int at = (index(z) * side + index(y)) * side + index(x);
                    weights[cell] = cells[at] + cells[cells.length - 1 - at];
                }
            }
        }
        Arrays.fill(cells, 0);
        return weights;
    }

    private int index(int cell) {
        return reach + (2 * cell < size ? cell : cell - size);
    }
}
