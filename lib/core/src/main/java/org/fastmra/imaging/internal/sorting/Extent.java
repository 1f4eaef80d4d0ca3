package org.fastmra.imaging.internal.sorting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Where a molecule lies in its map, and how wide it is. Lengths are in voxels. */
public record Extent(Shift centroid, double diameter) {
    /** Finer detail is mostly noise. */
    private static final double RESOLUTION = 3;

    /** Density below this share of the peak is noise or ringing, and does not move the centroid. */
    private static final double THRESHOLD = 0.15;

    /** The centre of mass counts fainter parts too, and is therefore less exact. */
    private static final double MASS_THRESHOLD = 0.03;

    private static final double ENERGY = 0.998;

    public static Extent of(Volume map) {
        int size = map.size();
        Volume smooth = smoothed(map);
        float[] values = Voxels.view(smooth);
        Shift centroid = meanAbove(THRESHOLD, smooth);
        double[] byRadius = new double[2 * size];
        for (int i = 0; i < values.length; i++) {
            byRadius[(int) Math.round(position(i, size).minus(centroid).length())] += values[i] * values[i];
        }
        return new Extent(centroid, 2.0 * radiusHolding(ENERGY, byRadius));
    }

    public static Shift centroid(Volume map) {
        return meanAbove(THRESHOLD, smoothed(map));
    }

    static Shift centreOfMass(Volume map) {
        return meanAbove(MASS_THRESHOLD, smoothed(map));
    }

    private static Volume smoothed(Volume map) {
        return map.lowPass(RESOLUTION).scale(sign(map));
    }

    private static Shift meanAbove(double threshold, Volume smooth) {
        float[] values = Voxels.view(smooth);
        double bar = threshold * smooth.max();
        Shift moment = Shift.NONE;
        double mass = Double.MIN_NORMAL;
        for (int i = 0; i < values.length; i++) {
            double weight = Math.max(0, values[i] - bar);
            moment = moment.plus(position(i, smooth.size()).times(weight));
            mass += weight;
        }
        return moment.times(1 / mass);
    }

    /** Returns the molecule's sign of contrast, which is that of the density's skew. */
    public static double sign(Volume map) {
        float[] values = Voxels.view(map);
        return IntStream.range(0, values.length)
                                .mapToDouble(i -> Math.pow(values[i], 3))
                                .sum()
                        < 0
                ? -1
                : 1;
    }

    private static Shift position(int voxel, int size) {
        int row = voxel / size;
        int plane = row / size;
        int centre = size / 2;
        return new Shift(voxel % size - centre, row % size - centre, plane - centre);
    }

    /** Returns the least radius within which a share of the sum lies. */
    static int radiusHolding(double share, double[] byRadius) {
        double outside = (1 - share) * Arrays.stream(byRadius).sum();
        int radius = byRadius.length - 1;
        while (radius > 0 && byRadius[radius] < outside) {
            outside -= byRadius[radius--];
        }
        return radius;
    }
}
