package org.fastmra.imaging.internal.projection;

import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.FineTransform;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Turns and symmetrises cubes in Fourier space, where little detail is lost. For one thread. */
final class Cubes {
    private final int size;
    private final Hartley transform;
    private final Frequencies frequencies;
    private final FineTransform fine;

    Cubes(int size) {
        this.size = size;
        transform = new Hartley(size, 3);
        frequencies = new Frequencies(size, 3);
        fine = new FineTransform(size, size / 2.0);
    }

    /** Returns a cube's spherical average about its centre. */
    static Volume sphere(Volume cube) {
        BallBasis basis = BallBasis.of(cube.size(), 1, cube.size() / 2);
        return basis.synthesize(
                Bands.of(basis.expand(cube)).scaled(l -> l == 0 ? 1 : 0).signal());
    }

    /** Returns the mean of a cube after each of some turns about its centre. */
    float[] averaged(float[] cube, List<Rotation> turns) {
        return Voxels.adopt(size, summed(cube, turns)).scale(1.0 / turns.size()).values();
    }

    /** Returns the sum of a cube after each of some turns about its centre. */
    float[] summed(float[] cube, List<Rotation> turns) {
        FineGrid grid = fine.load(cube);
        int count = frequencies.count();
        float[] sum = new float[2 * count];
        float[] turned = new float[2 * count];
        for (Rotation turn : turns) {
            grid.slice(frequencies, count, turn.matrix(), turned, 0);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += turned[i];
            }
        }
        double total = 0;
        for (float voxel : cube) {
            total += voxel;
        }
        return transform.centred(frequencies, sum, turns.size() * total / Math.sqrt(cube.length));
    }

    /** Returns the sum of a {@link Coverage} over a group, by the nearest cells. */
    float[] summedCoverage(float[] coverage, List<Rotation> group) {
        float[] sum = new float[coverage.length];
        sum[0] = group.size() * coverage[0];
        for (Rotation element : group) {
            double[][] axes = element.matrix();
            for (int k = 0; k < frequencies.count(); k++) {
                float share = coverage[
                        transform.cell(
                                (int) Math.round(frequencies.along(k, axes[0])),
                                (int) Math.round(frequencies.along(k, axes[1])),
                                (int) Math.round(frequencies.along(k, axes[2])))];
                sum[transform.cell(frequencies.x(k), frequencies.y(k), frequencies.z(k))] += share;
                sum[transform.cell(-frequencies.x(k), -frequencies.y(k), -frequencies.z(k))] += share;
            }
        }
        return sum;
    }
}
