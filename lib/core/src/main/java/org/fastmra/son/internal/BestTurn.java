package org.fastmra.son.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.linalg.internal.Polar;

/**
 * Maximises the correlation of two signals over SO(n), by Newton's method. No grid covers such a group, so the starts
 * are the rotations that match degree 1 or the principal axes, random ones, and the peaks of the lower degrees.
 */
public final class BestTurn {
    private static final int RANDOM_STARTS = 200;
    private static final int CLIMBS = 16;
    private static final int MAX_STEPS = 50;

    /** Central differences over this angle give the generators to about 1e-7 at degree 64. */
    private static final double DIFFERENCE = 1e-5;

    private final int n;
    private final BandMatrices matrices;
    private final Bands cross;

    /** For each plane, d/dθ of its turn, in n dimensions and in the bands. */
    private final List<Matrix> planes = new ArrayList<>();

    private final List<Bands> generators = new ArrayList<>();

    /** {@code turned} is D(g)ᵀ C, whose trace is the correlation. */
    private record Peak(Matrix rotation, Bands turned, double value) {}

    private BestTurn(Bands moving, Bands fixed) {
        Group group = moving.group();
        n = group.dimension();
        matrices = BandMatrices.of(group, moving.bandlimit());
        double size = Math.sqrt(moving.anisotropicEnergy()) * Math.sqrt(fixed.anisotropicEnergy());
        cross = Bands.of(group, moving.bandlimit(), l -> fixed.band(l).timesTransposed(moving.band(l)))
                .scaled(l -> l > 0 && size > 0 ? 1 / size : 0);
        for (int a = 0; a < n; a++) {
            for (int b = a + 1; b < n; b++) {
                Matrix turn = EulerAngles.inPlane(n, a, b, DIFFERENCE);
                planes.add(turn.minus(turn.transposed()).times(0.5 / DIFFERENCE));
                generators.add(
                        matrices.at(turn).minus(matrices.at(turn.transposed())).times(0.5 / DIFFERENCE));
            }
        }
    }

    /** Returns {@code moving} turned to lie nearest to {@code fixed}, which has the same shape. */
    public static Bands align(Bands moving, Bands fixed) {
        int n = moving.group().dimension();
        BandMatrices.checkFits(moving.group(), moving.bandlimit(), n * n);
        List<Matrix> peaks = List.of();
        // Low degrees have few peaks, and broad ones, which lead to those of the next.
        for (int top = 2; top < moving.bandlimit(); top += top / 2) {
            peaks = peaks(moving.resized(top), fixed.resized(top), peaks);
        }
        Matrix best = peaks(moving, fixed, peaks).get(0);
        return BandMatrices.of(moving.group(), moving.bandlimit()).at(best).times(moving);
    }

    /** Climbs from earlier peaks and the best new starts, and returns the highest that differ, in order. */
    private static List<Matrix> peaks(Bands moving, Bands fixed, List<Matrix> earlier) {
        BestTurn search = new BestTurn(moving, fixed);
        Stream<Matrix> fresh = search.highest(search.starts(moving, fixed).map(search::at)).stream();
        return search.highest(Stream.concat(earlier.stream(), fresh).map(start -> search.climb(search.at(start))));
    }

    private List<Matrix> highest(Stream<Peak> peaks) {
        List<Matrix> kept = new ArrayList<>();
        peaks.map(peak -> new Start(peak.rotation(), peak.value()))
                .sorted(Comparator.comparingDouble(start -> -start.value()))
                .map(Start::rotation)
                .filter(rotation ->
                        kept.stream().allMatch(other -> other.minus(rotation).energy() > 1e-4))
                .limit(CLIMBS)
                .forEachOrdered(kept::add);
        return kept;
    }

    private record Start(Matrix rotation, double value) {}

    private Stream<Matrix> starts(Bands moving, Bands fixed) {
        // Degree 1 is the coordinates in another order. Its singular vectors are axes that both signals share.
        Matrix order = matrices.harmonics(Matrix.identity(n)).band(1);
        Matrix first = order.transposedTimes(cross.band(1)).times(order);
        Random random = new Random(1);
        return Stream.of(
                        Stream.of(Matrix.identity(n)),
                        matching(first.transposedTimes(first), first.timesTransposed(first)),
                        matching(inertia(moving), inertia(fixed)),
                        Stream.generate(() -> EulerAngles.matrix(n, EulerAngles.random(n, random)))
                                .limit(RANDOM_STARTS))
                .flatMap(starts -> starts);
    }

    /** Returns the rotations that take one symmetric matrix's eigenvectors to another's, with any signs. */
    private Stream<Matrix> matching(Matrix from, Matrix to) {
        Matrix fromAxes = Eigen.of(from).vectors();
        Matrix toAxes = Eigen.of(to).vectors();
        return IntStream.range(0, 1 << n)
                .mapToObj(signs -> toAxes.transposedTimes(fromAxes.scaledRows(IntStream.range(0, n)
                        .mapToDouble(axis -> 1 - 2 * (signs >> axis & 1))
                        .toArray())))
                .filter(EulerAngles::isRotation);
    }

    /** Σ ⟨G_i F, G_j F⟩ A_i A_jᵀ over the planes' generators, which turns with the signal whatever its degrees. */
    private Matrix inertia(Bands signal) {
        List<Bands> moved =
                generators.stream().map(generator -> generator.times(signal)).toList();
        Matrix sum = Matrix.zeros(n, n);
        for (int i = 0; i < planes.size(); i++) {
            for (int j = 0; j < planes.size(); j++) {
                sum = sum.plus(
                        moved.get(i).anisotropicInner(moved.get(j)),
                        planes.get(i).timesTransposed(planes.get(j)));
            }
        }
        return sum;
    }

    private Peak climb(Peak start) {
        Peak peak = start;
        for (int i = 0; i < MAX_STEPS; i++) {
            Matrix step = newtonStep(peak.turned());
            Peak next = moved(peak, step);
            // So near the top, the value no longer tells better from worse, but the gradient does.
            while (next.value() <= peak.value() && step.energy() > 1e-12) {
                step = step.times(0.25);
                next = moved(peak, step);
            }
            if (step.energy() <= 1e-12) {
                return next;
            }
            peak = next;
        }
        return peak;
    }

    /** Curvatures count by their size, so that the step also climbs from a saddle. */
    private Matrix newtonStep(Bands turned) {
        int count = planes.size();
        List<Bands> moved =
                generators.stream().map(generator -> generator.times(turned)).toList();
        Matrix gradient = Matrix.of(count, 1, (i, j) -> generators.get(i).anisotropicInner(turned));
        Matrix curvature = Matrix.of(count, count, (i, j) -> generators.get(i).anisotropicInner(moved.get(j)));
        Matrix angles =
                Eigen.of(curvature).apply(value -> 1 / (Math.abs(value) + 1e-6)).times(gradient);
        return IntStream.range(0, count)
                .mapToObj(i -> planes.get(i).times(angles.get(i, 0)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }

    /** The polar factor of I + A is exp A to second order, and never turns by more than a right angle. */
    private Peak moved(Peak peak, Matrix step) {
        return at(Polar.factor(peak.rotation().times(Matrix.identity(n).plus(step))));
    }

    private Peak at(Matrix rotation) {
        Bands turned = matrices.at(rotation.transposed()).times(cross);
        double trace = IntStream.rangeClosed(1, turned.bandlimit())
                .mapToDouble(
                        l -> turned.band(l).inner(Matrix.identity(turned.band(l).rows())))
                .sum();
        return new Peak(rotation, turned, trace);
    }
}
