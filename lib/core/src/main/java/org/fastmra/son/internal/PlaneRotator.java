package org.fastmra.son.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.harmonics.internal.TileRotator;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/**
 * Rotates bands by {@link EulerAngles}, with other angles in each lane. G_p = S^p G_0 S^−p, where S moves each axis on to
 * the next, so a rotation is G_0 and fixed sparse maps in turn. G_0 only mixes the orders m and −m. For one thread.
 */
final class PlaneRotator implements Representation.Rotator {
    /** Entries below this are the rounding of zeros, which most are, since each harmonic is even or odd in each axis. */
    private static final double ZERO = 1e-9;

    private final int bandlimit;
    private final int[] planes;
    private final List<Rows> phases;
    private final List<Degree> degrees;
    private final Rows[] scratch;

    PlaneRotator(Group group, int bandlimit, IntUnaryOperator columns) {
        int n = group.dimension();
        this.bandlimit = bandlimit;
        planes = EulerAngles.planes(n);
        phases = Stream.generate(() -> Rows.allocate(2L * (bandlimit + 1)))
                .limit(planes.length)
                .toList();
        BandMatrices matrices = BandMatrices.of(group, bandlimit);
        List<Bands> shifts = IntStream.range(0, n)
                .mapToObj(power -> matrices.at(Matrix.of(n, n, (i, j) -> i == (j + power) % n ? 1 : 0)))
                .toList();
        degrees = IntStream.rangeClosed(0, bandlimit)
                .mapToObj(l -> new Degree(group, l, columns.applyAsInt(l), shifts))
                .toList();
        long rows = (long) Math.max(group.orders(bandlimit), 2 * bandlimit + 1) * columns.applyAsInt(bandlimit);
        scratch = new Rows[] {Rows.allocate(rows), Rows.allocate(rows)};
    }

    @Override
    public void set(int lane, double[] angles) {
        for (int i = 0; i < angles.length; i++) {
            TileRotator.setPhases(phases.get(i), lane, angles[i], bandlimit);
        }
    }

    @Override
    public void rotate(int l, Rows band, Rows out) {
        Degree degree = degrees.get(l);
        degree.spread.apply(band, scratch[(planes.length - 1) % 2]);
        for (int i = planes.length - 1; i > 0; i--) {
            degree.turn(phases.get(i), scratch[i % 2]);
            degree.shifts
                    .get(Math.floorMod(planes[i] - planes[i - 1], degree.shifts.size()))
                    .apply(scratch[i % 2], scratch[(i - 1) % 2]);
        }
        degree.turn(phases.get(0), scratch[0]);
        degree.gather.apply(scratch[0], out);
    }

    /**
     * A band lies in the scratch as runs of the orders −k to k, which is what the kernel turns. Only in two dimensions
     * does that leave gaps.
     */
    private static final class Degree {
        private final int width;
        private final List<Integer> runs = new ArrayList<>();
        private final LinearMap spread;
        private final LinearMap gather;
        private final List<LinearMap> shifts;

        Degree(Group group, int l, int width, List<Bands> shiftMatrices) {
            this.width = width;
            int[] orders = group.azimuthalOrders(l);
            int[] slots = new int[orders.length];
            int end = 0;
            for (int i = 0; i < orders.length; i++) {
                if (i == 0 || orders[i] <= orders[i - 1]) {
                    runs.add(-orders[i]);
                    end += 1 - 2 * orders[i];
                }
                slots[i] = end - 1 - runs.get(runs.size() - 1) + orders[i];
            }
            int[] rows = IntStream.range(0, orders.length).toArray();
            spread = map(Matrix.identity(rows.length), slots, rows);
            gather = map(Matrix.identity(rows.length), rows, slots);
            shifts = shiftMatrices.stream()
                    .map(shift -> map(shift.band(l), slots, slots))
                    .toList();
        }

        void turn(Rows phases, Rows band) {
            Rows run = band;
            for (int k : runs) {
                Simd.KERNELS.turn(k, width, phases, run, run);
                run = run.from((2 * k + 1) * width);
            }
        }

        /** Rows with the same zeros make one dense part. */
        private LinearMap map(Matrix matrix, int[] outSlots, int[] inSlots) {
            List<LinearMap.Part> parts = new ArrayList<>();
            IntStream.range(0, matrix.rows())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            row -> support(matrix.row(row)), LinkedHashMap::new, Collectors.toList()))
                    .forEach((in, out) -> parts.add(LinearMap.Part.of(
                                    firstRows(out, outSlots),
                                    firstRows(in, inSlots),
                                    (i, j) -> matrix.get(out.get(i), in.get(j)))
                            .repeated(width, 1, 1)));
            return new LinearMap(parts);
        }

        private int[] firstRows(List<Integer> rows, int[] slots) {
            return rows.stream().mapToInt(row -> slots[row] * width).toArray();
        }

        private static List<Integer> support(double[] row) {
            return IntStream.range(0, row.length)
                    .filter(j -> Math.abs(row[j]) > ZERO)
                    .boxed()
                    .toList();
        }
    }
}
