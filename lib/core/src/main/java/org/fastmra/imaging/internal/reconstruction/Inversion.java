package org.fastmra.imaging.internal.reconstruction;

import java.util.Arrays;
import java.util.List;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.internal.Checks;

/**
 * From sums on a fine Fourier grid to the map in a box that explains them best: the x, zero outside its box, for which
 * weights × transform(x) and the data agree inside it. Dividing by the weights would do if every cell had been hit. But
 * cells between sparse slices have not, nor those around zero, so this is solved by conjugate gradients.
 */
final class Inversion {
    /** This share of the mean weight at each radius is added, so that what no particle saw stays empty. */
    private static final float DAMPING = 0.01f;

    private static final int STEPS = 8;

    /** The voxels over which the map fades beyond its inscribed ball. */
    private static final double EDGE = 3;

    private final int size;
    private final int padded;
    private final Hartley grid;
    private final int[] inBox;
    private final float[] work;

    Inversion(int size, int padded) {
        this.size = size;
        this.padded = padded;
        this.grid = new Hartley(padded, 3);
        this.work = new float[grid.length()];
        this.inBox = new int[size * size * size];
        for (int i = 0; i < inBox.length; i++) {
            inBox[i] = grid.cell(i % size - size / 2, i / size % size - size / 2, i / size / size - size / 2);
        }
    }

    /** Returns the voxels of the map of all these sums together, with x fastest. */
    float[] solve(List<Backprojection> sums) {
        float[] data = new float[grid.length()];
        float[] weights = new float[grid.length()];
        sums.forEach(part -> part.addTo(grid, data, weights));
        damp(weights);
        grid.apply(data);
        float[] residual = crop(data);
        float[] map = conjugateGradients(residual, weights, preconditioner(weights, data));
        // The samples are those of the unitary transform of the box, and the grid's is that of the padded one.
        double scale = (1 + DAMPING) * Math.pow((double) size / padded, 1.5);
        double[] fading = new double[size];
        for (int i = 0; i < size; i++) {
            int offset = i - size / 2;
            double angle = Math.PI * offset / padded;
            // Linear interpolation has multiplied the map by this.
            fading[i] = offset == 0 ? 1 : Math.pow(Math.sin(angle) / angle, 2);
        }
        for (int i = 0; i < map.length; i++) {
            map[i] *= (float) (scale / (fading[i % size] * fading[i / size % size] * fading[i / size / size]));
        }
        clearCorners(map);
        return map;
    }

    /** Only the inscribed ball lies in the box at every pose. The rest is background, and the map fades to it, as zero. */
    private void clearCorners(float[] map) {
        float[] kept = new float[map.length];
        double background = 0;
        double outside = 0;
        for (int i = 0; i < map.length; i++) {
            int x = i % size - size / 2;
            int y = i / size % size - size / 2;
            int z = i / size / size - size / 2;
            double beyond = Math.max(0, Math.sqrt(x * x + y * y + z * z) - size / 2.0);
            kept[i] = beyond < EDGE ? (float) (1 + Math.cos(Math.PI * beyond / EDGE)) / 2 : 0;
            background += (1 - kept[i]) * map[i];
            outside += 1 - kept[i];
        }
        for (int i = 0; i < map.length; i++) {
            map[i] = kept[i] * (map[i] - (float) (background / outside));
        }
    }

    /** Beyond Nyquist nothing was measured, and the last shell's whole weight holds the map at zero. */
    private void damp(float[] weights) {
        int last = padded / 2 - 1;
        double[] sums = new double[padded];
        int[] counts = new int[padded];
        for (int cell = 0; cell < weights.length; cell++) {
            int shell = (int) grid.radius(cell);
            sums[shell] += weights[cell];
            counts[shell]++;
        }
        // A shell in which every CTF is near zero borrows from the whole.
        double least = DAMPING * Arrays.stream(sums).sum() / weights.length;
        for (int cell = 0; cell < weights.length; cell++) {
            int shell = (int) grid.radius(cell);
            int measured = Math.min(shell, last);
            weights[cell] +=
                    (float) ((shell > last + 1 ? 1 : DAMPING) * Math.max(least, sums[measured] / counts[measured]));
        }
    }

    /** Chan's preconditioner: one over the weights, blurred as cutting out the box blurs them. It fills {@code out}. */
    private float[] preconditioner(float[] weights, float[] out) {
        for (int cell = 0; cell < work.length; cell++) {
            work[cell] = 1;
            for (int axis = 0; axis < 3; axis++) {
                int lag = Math.abs(grid.offset(cell, axis));
                work[cell] *= (float) (Math.max(0, size - lag) + Math.max(0, size - (padded - lag))) / size;
            }
        }
        System.arraycopy(weights, 0, out, 0, out.length);
        grid.filter(out, work);
        for (int cell = 0; cell < out.length; cell++) {
            out[cell] = 1 / Math.max(out[cell], DAMPING * weights[cell]);
        }
        return out;
    }

    private float[] conjugateGradients(float[] residual, float[] weights, float[] preconditioner) {
        float[] map = new float[residual.length];
        float[] direction = new float[residual.length];
        double misfit = 1;
        for (int step = 0; step < STEPS; step++) {
            Checks.notInterrupted();
            float[] next = filtered(residual, preconditioner);
            double nextMisfit = dot(residual, next);
            add(next, nextMisfit / misfit, direction);
            direction = next;
            misfit = nextMisfit;
            float[] image = filtered(direction, weights);
            double curvature = dot(direction, image);
            if (!(misfit > 0 && curvature > 0)) {
                break;
            }
            add(map, misfit / curvature, direction);
            add(residual, -misfit / curvature, image);
        }
        return map;
    }

    private float[] filtered(float[] voxels, float[] factors) {
        Arrays.fill(work, 0);
        for (int i = 0; i < voxels.length; i++) {
            work[inBox[i]] = voxels[i];
        }
        grid.filter(work, factors);
        return crop(work);
    }

    private float[] crop(float[] cells) {
        float[] voxels = new float[inBox.length];
        for (int i = 0; i < voxels.length; i++) {
            voxels[i] = cells[inBox[i]];
        }
        return voxels;
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    private static void add(float[] to, double factor, float[] values) {
        for (int i = 0; i < to.length; i++) {
            to[i] += (float) (factor * values[i]);
        }
    }
}
