package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** The highest rotations of a grid in each lane, as starts for a local search. For one thread. */
public final class Peaks {
    private static final int TILE = Simd.TILE;

    private final Grid grid;
    private final GridTransform transform;
    private final int kept;
    private final int lanes;
    private final float[][] values;
    private final int[][] places;
    private final float[] bars = new float[TILE];
    private final float[] tops = new float[TILE];

    /** What a point must exceed to count. Those that were kept before the top was found may not. */
    private final float[] least = new float[TILE];

    /** Keeps up to {@code kept} grid points in each of the first {@code lanes}, which several peaks then share. */
    public Peaks(Grid grid, int bandlimit, int kept, int lanes) {
        this.lanes = lanes;
        Arrays.fill(bars, Float.POSITIVE_INFINITY);
        this.grid = grid;
        this.transform = new GridTransform(grid, bandlimit, 1, 0);
        this.kept = kept;
        this.values = new float[lanes][kept];
        this.places = new int[lanes][kept];
    }

    /** Scans Σ_l ⟨D_l, C_l⟩, passing over points that lie more than {@code depth} below the highest. */
    public void scan(Rows matrices, double depth) {
        Arrays.fill(tops, Float.NEGATIVE_INFINITY);
        for (int lane = 0; lane < lanes; lane++) {
            Arrays.fill(values[lane], Float.NEGATIVE_INFINITY);
        }
        transform.load(matrices);

        for (int beta = 0; beta < grid.betas(); beta++) {
            int size = transform.sliceSize(beta);
            Rows slice = transform.slice(beta);
            Simd.KERNELS.peak(slice, size, tops);
            for (int lane = 0; lane < lanes; lane++) {
                least[lane] = Math.nextDown((float) (tops[lane] - depth));
                bars[lane] = Math.max(values[lane][kept - 1], least[lane]);
            }
            for (int row = Simd.KERNELS.nextAbove(slice, 0, size, bars);
                    row < size;
                    row = Simd.KERNELS.nextAbove(slice, row + 1, size, bars)) {
                for (int lane = 0; lane < lanes; lane++) {
                    if (slice.get(row, lane) > bars[lane]) {
                        insert(lane, slice.get(row, lane), row * grid.betas() + beta);
                    }
                }
            }
        }
    }

    /** Returns 1 to {@code count} of a lane's points that have no higher neighbour, highest first. */
    public List<Rotation> localMaxima(int lane, int count) {
        List<Rotation> higher = new ArrayList<>();
        List<Rotation> maxima = new ArrayList<>();
        for (int i = 0; i < kept && maxima.size() < count && (i == 0 || values[lane][i] > least[lane]); i++) {
            Rotation point = rotation(lane, i);
            if (higher.stream().allMatch(other -> other.angleTo(point) > neighbourhood())) {
                maxima.add(point);
            }
            higher.add(point);
        }
        return maxima;
    }

    /** A little more than the diagonal of a cell. */
    private double neighbourhood() {
        return 1.8 * 2 * Math.PI / grid.alphas();
    }

    private Rotation rotation(int lane, int rank) {
        int place = places[lane][rank];
        return transform.rotation(place % grid.betas(), place / grid.betas());
    }

    private void insert(int lane, float value, int place) {
        int i = kept - 1;
        for (; i > 0 && values[lane][i - 1] < value; i--) {
            values[lane][i] = values[lane][i - 1];
            places[lane][i] = places[lane][i - 1];
        }
        values[lane][i] = value;
        places[lane][i] = place;
        bars[lane] = Math.max(bars[lane], values[lane][kept - 1]);
    }
}
