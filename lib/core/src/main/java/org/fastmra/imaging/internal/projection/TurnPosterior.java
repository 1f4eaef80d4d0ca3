package org.fastmra.imaging.internal.projection;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/**
 * One trial's posterior over the views and the turns in their planes. Its score in a view is a Fourier series in the turn
 * ψ. Sums over even and odd orders on a quarter of the circle give it at ψ, ψ + π, −ψ and π − ψ. For one thread.
 */
final class TurnPosterior {
    private final int tiles;
    private final int quarter;
    private final LinearMap series;
    private final LinearMap moments;
    private final Rows scores;
    private final float[] lanes = new float[TILE];
    private final float[] sums = new float[TILE];
    private float peak;

    /** A view, counted through all classes, and a turn in radians. */
    record Place(int view, double turn) {}

    /** Takes series whose rows (2m) · tiles + tile hold the factors of cos mψ, and the next {@code tiles} of sin mψ. */
    TurnPosterior(int highestOrder, int turns, int tiles) {
        this.tiles = tiles;
        quarter = turns / 4;
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int part = 0; part < 4; part++) {
            int parity = part % 2;
            int sine = part / 2;
            IntPredicate belongs = m -> m % 2 == parity;
            int[] orders =
                    IntStream.rangeClosed(sine, highestOrder).filter(belongs).toArray();
            parts.add(LinearMap.Part.of(
                            LinearMap.rows(part * quarter * tiles, quarter, tiles),
                            Arrays.stream(orders)
                                    .map(m -> (2 * m + sine) * tiles)
                                    .toArray(),
                            (j, i) -> Math.cos(orders[i] * angle(j) - sine * Math.PI / 2))
                    .repeated(tiles, 1, 1));
        }
        series = new LinearMap(parts);
        moments = new LinearMap(parts.stream().map(LinearMap.Part::transposed).toList());
        scores = Rows.allocate((long) turns * tiles);
    }

    private double angle(int index) {
        return (index + 0.5) * Math.PI / (2 * quarter);
    }

    /** Sums the series at every turn, and returns the highest score. */
    float score(Rows terms) {
        series.apply(terms, scores);
        Simd.KERNELS.butterfly(scores, quarter * tiles);
        Arrays.fill(lanes, Float.NEGATIVE_INFINITY);
        Simd.KERNELS.peak(scores, 4 * quarter * tiles, lanes);
        peak = lanes[0];
        for (float lane : lanes) {
            peak = lane > peak ? lane : peak;
        }
        return peak;
    }

    /** Returns where the highest score lies. It must come before {@link #weigh}. */
    Place best() {
        Arrays.fill(lanes, Math.nextDown(peak));
        int row = Simd.KERNELS.nextAbove(scores, 0, 4 * quarter * tiles, lanes);
        int lane = 0;
        while (scores.get(row, lane) < peak) {
            lane++;
        }
        int part = row / tiles / quarter;
        double angle = angle(row / tiles % quarter);
        return new Place(row % tiles * TILE + lane, (part < 2 ? angle : -angle) + part % 2 * Math.PI);
    }

    /** Returns the sum of exp(score − highest). */
    float weigh() {
        Arrays.fill(lanes, peak);
        Arrays.fill(sums, 0);
        Simd.KERNELS.exp(scores, 4 * quarter * tiles, lanes, sums);
        float total = 0;
        for (float sum : sums) {
            total += sum;
        }
        return total;
    }

    /** Writes the sums of those weights times cos mψ and sin mψ, in rows as a series has them. */
    void moments(Rows out) {
        Simd.KERNELS.butterfly(scores, quarter * tiles);
        moments.apply(scores, out);
    }
}
