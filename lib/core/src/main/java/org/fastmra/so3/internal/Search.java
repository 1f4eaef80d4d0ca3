package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.harmonics.internal.Polar;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * Finds a start in the right basin and of the right hand, on small batches. Several candidates grow one degree at a
 * time. A new band is what the lower ones predict by regression, plus the rest of its Gram matrix in a random
 * orientation. That rest fixes the gauge at the first degree that carries signal, and later lets each degree break a
 * symmetry that those below it still have. The less likely candidates are dropped on the way.
 */
public final class Search {
    /** The energy above degree 0, over σ², past which noise is added: sharper posteriors trap EM, and need fine grids. */
    private static final double MAX_ENERGY = 80;

    /** A smaller batch gets less noise, as its mean would drown in it and be shrunk to nothing. */
    private static final int TINY_BATCH = 32;

    /** The batch that is enough at the given energy. Below it, the need grows as σ⁶ in the end, but as σ⁴ at first. */
    private static final int BATCH = 512;

    private static final double BATCH_ENERGY = 50;

    /** Batches are large at low SNR, where the likelihood has fewer peaks, so fewer candidates do. */
    private static final int LARGE_BATCH = 4096;

    private static final int CANDIDATES = 6;
    private static final int FEW_CANDIDATES = 4;
    private static final int STEPS_A_DEGREE = 2;
    private static final int FINAL_STEPS = 8;
    private static final int MAX_STEPS_AROUND = 24;

    /** A random orientation is mostly wrong, so it starts a little weaker than the Gram matrix says. */
    private static final double SEED_SIZE = 0.7;

    private final Run run;
    private final EStep data;
    private final Moments moments;
    private final Ceiling ceiling;
    private final long available;
    private final long batch;
    private final Random random = new Random(1);
    private long cursor;

    /** A candidate that is running away has a likelihood that means nothing, and comes after all others. */
    private record Candidate(double[][][] bands, double logLikelihood, boolean runsAway) {}

    public Search(Run run, EStep data, Moments moments) {
        this.run = run;
        this.moments = moments;
        this.ceiling = new Ceiling(moments);
        double energy = energy(moments);
        double weakness = Math.max(1, BATCH_ENERGY * data.sigma() * data.sigma() / energy);
        long wanted = (long) (BATCH * weakness * weakness);
        available = Refinement.earlyCount(data.count(), wanted);
        batch = Math.min(available, wanted);
        double quiet = Math.sqrt(energy / (MAX_ENERGY * Math.max(1, TINY_BATCH / (double) batch)));
        this.data = quiet > data.sigma() ? data.noisier(quiet) : data;
    }

    /** Returns the observations that each step of the search reads. */
    public long batch() {
        return batch;
    }

    public double[][][] find() {
        Candidate best = choose(grown(), FINAL_STEPS / 2);
        // Growing ignores the filters, and can align the missing wedges in place of the molecules.
        return (best.runsAway() ? choose(unaligned(), 2 * FINAL_STEPS) : best).bands();
    }

    private List<Candidate> grown() {
        int bandlimit = moments.bandlimit();
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < (batch > LARGE_BATCH ? FEW_CANDIDATES : CANDIDATES); i++) {
            candidates.add(new Candidate(new double[][][] {moments.mean()}, 0, false));
        }
        for (int l = 1; l <= bandlimit; l++) {
            candidates = grow(candidates, l);
            for (int step = 1; step < STEPS_A_DEGREE; step++) {
                candidates = improve(candidates, "search, degree " + l + " of " + bandlimit);
            }
            if (l == (2 * bandlimit + 2) / 3) {
                candidates = likeliest(candidates, candidates.size() / 2);
            }
        }
        return candidates;
    }

    /** Returns candidates that have every band at once, each in a random orientation. */
    private List<Candidate> unaligned() {
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < FEW_CANDIDATES; i++) {
            double[][][] bands = Bands.resized(new double[][][] {moments.mean()}, moments.bandlimit());
            Arrays.setAll(bands, l -> l == 0 ? bands[0] : unexplained(l, bands[l]));
            candidates.add(new Candidate(bands, 0, false));
        }
        return candidates;
    }

    /** Returns the best start after so many steps, in its better hand. */
    private Candidate choose(List<Candidate> starts, int steps) {
        List<Candidate> candidates = starts;
        for (int step = 0; step < steps; step++) {
            candidates = improve(candidates, "search, choosing a start");
        }
        Candidate best = likeliest(candidates, 1).get(0);
        candidates = List.of(best, new Candidate(Bands.mirrored(best.bands()), 0, false));
        for (int step = 0; step < FINAL_STEPS; step++) {
            candidates = improve(candidates, "search, choosing the hand");
        }
        return likeliest(candidates, 1).get(0);
    }

    private List<Candidate> grow(List<Candidate> candidates, int l) {
        List<Expectation> found =
                expect(candidates, new Degrees(l - 1, 1, l), "search, degree " + l + " of " + moments.bandlimit());
        List<Candidate> grown = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            double[][] predicted = BandUpdate.regress(moments, found.get(i), l, variance());
            double[][] band = Matrices.plus(predicted, 1, unexplained(l, predicted));
            Candidate improved = stepped(candidates.get(i), found.get(i));
            grown.add(new Candidate(
                    Bands.with(improved.bands(), l, band), improved.logLikelihood(), improved.runsAway()));
        }
        return grown;
    }

    /** Returns a random band whose Gram matrix is what the prediction leaves of the measured one. */
    private double[][] unexplained(int l, double[][] predicted) {
        double[][] clear = Arrays.copyOf(moments.factor(l), moments.rank(l));
        double[][] gaussian = new double[2 * l + 1][2 * l + 1];
        if (clear.length == 0) {
            return new double[2 * l + 1][moments.radial()];
        }
        Matrices.Eigen rest = Matrices.eigen(Matrices.plus(gram(clear), -1, gram(predicted)));
        double[] roots = Arrays.stream(rest.values())
                .limit(clear.length)
                .map(value -> Math.sqrt(Math.max(value, 0)))
                .toArray();
        for (double[] row : gaussian) {
            Arrays.setAll(row, j -> random.nextGaussian());
        }

        double[][] factor =
                Matrices.padded(Matrices.scaledRows(roots, Arrays.copyOf(rest.vectors(), roots.length)), 2 * l + 1);
        return Matrices.scaled(Matrices.times(Polar.factor(gaussian), factor), SEED_SIZE);
    }

    private List<Candidate> improve(List<Candidate> candidates, String stage) {
        List<Expectation> found =
                expect(candidates, Degrees.all(candidates.get(0).bands().length - 1), stage);
        return IntStream.range(0, candidates.size())
                .mapToObj(i -> stepped(candidates.get(i), found.get(i)))
                .toList();
    }

    private Candidate stepped(Candidate candidate, Expectation found) {
        ScoringStep step = ScoringStep.from(Track.free(candidate.bands()), found, variance(), Shrinkage::columns);
        return new Candidate(ceiling.cut(step.bands()), found.logLikelihood(), ceiling.isPassedBy(step.bands()));
    }

    /** Each step takes the next batch, so that a candidate is judged on observations that did not shape it. */
    private List<Expectation> expect(List<Candidate> candidates, Degrees degrees, String stage) {
        long first = cursor + batch <= available ? cursor : 0;
        cursor = first + batch;
        Grid grid = Grid.even(Math.min(Math.max(MAX_STEPS_AROUND, degrees.top() + 4), 2 * degrees.top() + 6));
        List<double[][][]> models = candidates.stream().map(Candidate::bands).toList();
        return data.expect(run, stage, first, batch, models, new ProductGrid(grid), degrees);
    }

    private double variance() {
        return data.sigma() * data.sigma() / (double) batch;
    }

    private static List<Candidate> likeliest(List<Candidate> candidates, int count) {
        return candidates.stream()
                .sorted(Comparator.comparing(Candidate::runsAway)
                        .thenComparingDouble(candidate -> -candidate.logLikelihood()))
                .limit(count)
                .toList();
    }

    private static double[][] gram(double[][] band) {
        return Matrices.times(Matrices.transposed(band), band);
    }

    private static double energy(Moments moments) {
        return IntStream.rangeClosed(1, moments.bandlimit())
                .mapToDouble(l -> Arrays.stream(moments.eigenvalues(l))
                        .limit(moments.rank(l))
                        .sum())
                .sum();
    }
}
