package org.fastmra.imaging.internal.matching;

import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** A map's transform at any particle's samples, by linear interpolation on a grid twice as fine as the box's. Immutable. */
public final class Projector {
    private final Frequencies frequencies;
    private final int reach;
    private final int rowStep;
    private final int planeStep;

    /** The half x ≥ 0, each real part before its imaginary part. */
    private final float[] cells;

    public Projector(Frequencies frequencies, Volume map) {
        this.frequencies = frequencies;
        this.reach = map.size() + 1;
        this.rowStep = 2 * (reach + 1);
        this.planeStep = rowStep * (2 * reach + 1);
        this.cells = new float[planeStep * (2 * reach + 1)];
        Hartley grid = new Hartley(2 * map.size(), 3);
        float[] transform = padded(map, grid);
        grid.apply(transform);
        int at = 0;
        for (int z = -reach; z <= reach; z++) {
            for (int y = -reach; y <= reach; y++) {
                for (int x = 0; x <= reach; x++) {
                    float here = transform[grid.cell(x, y, z)];
                    float opposite = transform[grid.cell(-x, -y, -z)];
                    cells[at++] = (opposite + here) / 2;
                    cells[at++] = (opposite - here) / 2;
                }
            }
        }
    }

    /** Divides by the sinc² that interpolation multiplies by, and scales so that the transform is the box's unitary one. */
    private static float[] padded(Volume map, Hartley grid) {
        int size = map.size();
        double[] gain = new double[size];
        for (int i = 0; i < size; i++) {
            int offset = i - size / 2;
            double angle = Math.PI * offset / (2 * size);
            gain[i] = Math.sqrt(2) * (offset == 0 ? 1 : Math.pow(angle / Math.sin(angle), 2));
        }
        float[] voxels = Voxels.view(map);
        float[] padded = new float[grid.length()];
        for (int i = 0; i < voxels.length; i++) {
            int x = i % size;
            int y = i / size % size;
            int z = i / size / size;
            padded[grid.cell(x - size / 2, y - size / 2, z - size / 2)] =
                    (float) (voxels[i] * gain[x] * gain[y] * gain[z]);
        }
        return padded;
    }

    /** Returns the transform of the turned map at each part's samples: all real parts, then all imaginary parts. */
    List<float[]> at(Samples samples, Rotation pose) {
        Matrix turn = Matrix.of(pose.matrix()).times(2);
        return samples.parts().stream()
                .map(part -> slice(Matrix.of(samples.frames().get(part.frame()))
                        .times(turn)
                        .transposed()
                        .toArray()))
                .toList();
    }

    private float[] slice(double[][] toGrid) {
        int count = frequencies.count();
        float[] values = new float[2 * count];
        for (int k = 0; k < count; k++) {
            float x = (float) frequencies.along(k, toGrid[0]);
            float sign = Math.copySign(1, x);
            float y = reach + sign * (float) frequencies.along(k, toGrid[1]);
            float z = reach + sign * (float) frequencies.along(k, toGrid[2]);
            int column = (int) (sign * x);
            int row = (int) y;
            int plane = (int) z;
            int at = plane * planeStep + row * rowStep + 2 * column;
            values[k] = between(at, sign * x - column, y - row, z - plane);
            values[count + k] = sign * between(at + 1, sign * x - column, y - row, z - plane);
        }
        return values;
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
}
