package org.fastmra.so3.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Correlation;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.Peaks;
import org.fastmra.harmonics.internal.TileRotator;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/** Finds the highest peaks of each lane's score: on a grid, then by Newton's method in all lanes at once. */
public final class PeakClimber {
    private static final int TILE = Simd.TILE;
    public static final int MAX_PEAKS = 8;
    private static final int MAX_STEPS = 8;

    /** A peak this many nats below the highest has no weight to speak of. */
    private static final double DEPTH = 10;

    /** Newton's method converges quadratically, so a step of this phase at the top degree is the last. */
    private static final double SETTLED = 0.06;

    /** A rotation at which the score is highest nearby. */
    public record Peak(Rotation rotation, double score) {}

    private final int bandlimit;
    private final int mostPeaks;
    private final Peaks grid;
    private final double spacing;
    private final double depth;
    private final TileRotator rotator;
    private final List<LinearMap> toTerms;
    private final Rows turned;
    private final Rows terms = Rows.allocate(Correlation.TERMS);

    /** Climbs from up to {@code mostPeaks} points in each lane, of a grid that resolves every degree. */
    public PeakClimber(int bandlimit, LocalSearch search, int mostPeaks) {
        this(bandlimit, search, mostPeaks, Grid.even(Math.max(16, 4 * bandlimit)));
    }

    PeakClimber(int bandlimit, LocalSearch search, int mostPeaks, Grid coarse) {
        this.mostPeaks = mostPeaks;
        this.bandlimit = bandlimit;

        grid = new Peaks(coarse, bandlimit, 8 * mostPeaks, TILE);
        spacing = 2 * Math.PI / coarse.alphas();
        // The nearest grid point may miss a peak by half a step along each axis.
        Matrix curvature = search.curvature();
        depth = DEPTH + (curvature.get(0, 0) + curvature.get(1, 1) + curvature.get(2, 2)) * spacing * spacing / 8;
        rotator = new TileRotator(bandlimit, l -> 2 * l + 1);
        toTerms = IntStream.rangeClosed(1, bandlimit)
                .mapToObj(PeakClimber::termMap)
                .toList();
        turned = Rows.allocate((2L * bandlimit + 1) * (2 * bandlimit + 1));
    }

    /** Returns each lane's distinct peaks that matter, the highest first, for one tile of cross matrices. */
    public List<List<Peak>> find(Rows cross) {
        grid.scan(cross, depth);
        List<List<Rotation>> starts = IntStream.range(0, TILE)
                .mapToObj(lane -> grid.localMaxima(lane, mostPeaks))
                .toList();
        List<List<Peak>> peaks = new ArrayList<>();
        starts.forEach(lane -> peaks.add(new ArrayList<>()));
        int rounds = starts.stream().mapToInt(List::size).max().orElseThrow();
        for (int round = 0; round < rounds; round++) {
            Checks.notInterrupted();
            int rank = round;
            Peak[] found = climb(
                    cross,
                    starts.stream()
                            .map(lane -> lane.get(rank < lane.size() ? rank : 0))
                            .toList());
            for (int lane = 0; lane < TILE; lane++) {
                peaks.get(lane).add(found[lane]);
            }
        }
        return peaks.stream().map(this::distinct).toList();
    }

    private List<Peak> distinct(List<Peak> found) {
        List<Peak> kept = new ArrayList<>();
        for (Peak peak : found.stream()
                .sorted((a, b) -> Double.compare(b.score(), a.score()))
                .toList()) {
            boolean matters = kept.isEmpty() || peak.score() > kept.get(0).score() - DEPTH;
            if (matters && kept.stream().allMatch(other -> other.rotation().angleTo(peak.rotation()) > spacing / 2)) {
                kept.add(peak);
            }
        }
        return kept;
    }

    private Peak[] climb(Rows cross, List<Rotation> starts) {
        Peak[] peaks = starts.stream().map(start -> new Peak(start, 0)).toArray(Peak[]::new);
        boolean[] settled = new boolean[TILE];
        double[] lanesTerms = new double[Correlation.TERMS];
        boolean moving = true;
        for (int step = 0; step < MAX_STEPS && moving; step++) {
            evaluate(cross, peaks);
            moving = false;
            for (int lane = 0; lane < TILE; lane++) {
                if (settled[lane]) {
                    continue;
                }
                for (int t = 0; t < lanesTerms.length; t++) {
                    lanesTerms[t] = terms.get(t, lane);
                }
                Correlation.Step move = Correlation.step(lanesTerms, spacing);
                settled[lane] = move.angle() < SETTLED / bandlimit;
                // Only a short step's gain can be foretold, so a climb that runs out of steps stays where it was
                // measured.
                peaks[lane] = settled[lane] || step < MAX_STEPS - 1
                        ? new Peak(peaks[lane].rotation().times(move.turn()), lanesTerms[0] + move.gain())
                        : new Peak(peaks[lane].rotation(), lanesTerms[0]);
                moving |= !settled[lane];
            }
        }
        return peaks;
    }

    private void evaluate(Rows cross, Peak[] at) {
        for (int lane = 0; lane < TILE; lane++) {
            rotator.set(lane, at[lane].rotation().inverse());
        }
        terms.fill(Correlation.TERMS, 0);
        for (int l = 1; l <= bandlimit; l++) {
            rotator.rotate(l, cross.from(Wigner.entriesBelow(l)), turned);
            toTerms.get(l - 1).add(turned, terms);
        }
    }

    /** Second derivatives couple only orders within two of each other, so most entries are left out. */
    private static LinearMap termMap(int l) {
        List<Integer> entries = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        List<Matrix> matrices = Correlation.termMatrices(l);
        int orders = 2 * l + 1;
        for (int entry = 0; entry < orders * orders; entry++) {
            int row = entry / orders;
            int column = entry % orders;
            double[] values = matrices.stream()
                    .mapToDouble(matrix -> matrix.get(row, column))
                    .toArray();
            if (Arrays.stream(values).anyMatch(value -> Math.abs(value) > 1e-9)) {
                entries.add(entry);
                weights.add(values);
            }
        }
        return new LinearMap(List.of(LinearMap.Part.of(
                LinearMap.rows(0, Correlation.TERMS, 1),
                entries.stream().mapToInt(entry -> entry).toArray(),
                (term, input) -> weights.get(input)[term])));
    }
}
