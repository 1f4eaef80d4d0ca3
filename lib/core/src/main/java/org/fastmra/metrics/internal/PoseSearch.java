package org.fastmra.metrics.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * Finds the rotation and the shift that take one cube onto another. With each molecule at the centre of its box, the two
 * hardly depend on each other, so it finds each in turn until they settle.
 */
public final class PoseSearch {
    /** Finer detail moves the result by less than a hundredth of a voxel of this grid. */
    private static final int MOST_VOXELS = 32;

    private static final int BANDLIMIT = 12;
    private static final int MOST_ROUNDS = 20;
    private static final double SETTLED = 2e-3;

    /** In voxels. Without the finest detail, a correlation's peak is a parabola within a voxel. */
    private static final double RESOLUTION = 3;

    private final Volume moving;
    private final Volume fixed;
    private final BallBasis basis;
    private final int size;

    /** The point {@code from} of the moving cube goes to {@code to}, and the cube turns about it. Both count from the centre. */
    public record Pose(double[] from, Rotation rotation, double[] to, double correlation) {
        /** Returns the shift that follows a rotation about the centre of the box. */
        public double[] shift() {
            return combine(to, -1, rotation.apply(from));
        }

        /** Turning the molecule at the centre keeps it clear of the faces. */
        public Volume apply(Volume cube) {
            return shifted(shifted(cube, -1, from).rotate(rotation), 1, to);
        }
    }

    private PoseSearch(Volume moving, Volume fixed, int size) {
        this.size = size;
        this.moving = prepared(moving, size);
        this.fixed = prepared(fixed, size);
        basis = BallBasis.of(size, BANDLIMIT, Math.max(1, size / 2));
    }

    /** Takes cubes of one size. It starts from their centroids, and from their centres in case noise hides those. */
    public static Pose between(Volume moving, Volume fixed) {
        var search = new PoseSearch(moving, fixed, Math.min(fixed.size(), MOST_VOXELS));
        Pose best = Stream.of(
                        search.climb(search.centroid(search.moving), search.centroid(search.fixed), MOST_ROUNDS),
                        search.climb(new double[3], new double[3], MOST_ROUNDS))
                .max(Comparator.comparingDouble(Pose::correlation))
                .orElseThrow();
        return scaled(best, (double) fixed.size() / search.size);
    }

    /** The same from one pair of points that nearly correspond, in at most so many rounds. */
    public static Pose from(Volume moving, double[] start, Volume fixed, double[] to, int rounds) {
        var search = new PoseSearch(moving, fixed, Math.min(fixed.size(), MOST_VOXELS));
        double scale = (double) fixed.size() / search.size;
        return scaled(
                search.climb(combine(new double[3], 1 / scale, start), combine(new double[3], 1 / scale, to), rounds),
                scale);
    }

    private static Pose scaled(Pose best, double scale) {
        return new Pose(
                combine(new double[3], scale, best.from()),
                best.rotation(),
                combine(new double[3], scale, best.to()),
                best.correlation());
    }

    /** Most of a box is background, so the median is its level. */
    private static Volume prepared(Volume cube, int size) {
        float[] values = Voxels.adopt(size, cube.resize(size).values())
                .lowPass(RESOLUTION)
                .values();
        float[] sorted = values.clone();
        Arrays.sort(sorted);
        for (int i = 0; i < values.length; i++) {
            values[i] -= sorted[sorted.length / 2];
        }
        return Voxels.adopt(size, values);
    }

    /** Weighs by the square of what stands above two standard deviations, which leaves out most noise. */
    private double[] centroid(Volume cube) {
        float[] values = Voxels.view(cube);
        double level = 2 * Math.sqrt(overlap(cube, cube, new int[3]) / values.length);
        double[] moment = new double[3];
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            double weight = Math.pow(Math.max(0, values[i] - level), 2);
            int[] at = {i % size - size / 2, i / size % size - size / 2, i / size / size - size / 2};
            Arrays.setAll(moment, axis -> moment[axis] + weight * at[axis]);
            total += weight;
        }
        return combine(new double[3], total > 0 ? 1 / total : 0, moment);
    }

    private Pose climb(double[] start, double[] to, int rounds) {
        Volume target = shifted(fixed, -1, to);
        BallSignal goal = basis.expand(target);
        double[] from = start;
        for (int round = 1; ; round++) {
            Volume centred = shifted(moving, -1, from);
            Rotation rotation = BestRotation.between(basis.expand(centred), goal);
            // A turn keeps only what lies within the ball.
            Volume turnedBack = target.rotate(rotation.inverse()).mask(size / 2.0, 1);
            double[] step = bestShift(centred, turnedBack);
            from = combine(from, -1, step);
            if (round == rounds || Arrays.stream(step).allMatch(length -> Math.abs(length) < SETTLED)) {
                return new Pose(from, rotation, to, overlap(centred, turnedBack, new int[3]));
            }
        }
    }

    /** Climbs the correlation by whole voxels, and then fits a parabola along each axis. */
    private double[] bestShift(Volume from, Volume onto) {
        int[] peak = new int[3];
        double[] shift = new double[3];
        double top = overlap(from, onto, peak);
        boolean moved = true;
        while (moved) {
            moved = false;
            for (int axis = 0; axis < 3; axis++) {
                peak[axis] -= 1;
                double below = overlap(from, onto, peak);
                peak[axis] += 2;
                double above = overlap(from, onto, peak);
                peak[axis] -= 1;
                double curvature = 2 * top - below - above;
                shift[axis] = peak[axis] + (curvature > 0 ? (above - below) / (2 * curvature) : 0);
                if (Math.max(below, above) > top) {
                    peak[axis] += above > below ? 1 : -1;
                    top = Math.max(below, above);
                    moved = true;
                }
            }
        }
        return shift;
    }

    /** Returns Σ a(u) b(u + shift), in a periodic box. */
    private double overlap(Volume first, Volume second, int[] shift) {
        float[] a = Voxels.view(first);
        float[] b = Voxels.view(second);
        double sum = 0;
        int i = 0;
        for (int z = 0; z < size; z++) {
            for (int y = 0; y < size; y++) {
                int row = (Math.floorMod(z + shift[2], size) * size + Math.floorMod(y + shift[1], size)) * size;
                for (int x = 0; x < size; x++) {
                    sum += (double) a[i++] * b[row + Math.floorMod(x + shift[0], size)];
                }
            }
        }
        return sum;
    }

    private static Volume shifted(Volume cube, double sign, double[] by) {
        return cube.shift(sign * by[0], sign * by[1], sign * by[2]);
    }

    private static double[] combine(double[] base, double factor, double[] other) {
        return new double[] {base[0] + factor * other[0], base[1] + factor * other[1], base[2] + factor * other[2]};
    }
}
