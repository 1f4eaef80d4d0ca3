package org.fastmra.so3.internal.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.march.Regression;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.Shrinkage;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * Finds a start in the right basin and of the right hand, on small batches. Several candidates grow one degree at a
 * time. A new band is what the lower ones predict by regression, plus the rest of its Gram matrix in a random
 * orientation. That rest fixes the gauge at the first degree that carries signal, and later lets each degree break a
 * symmetry that those below it still have. The less likely candidates are dropped on the way.
 */
final class Search {
    private final Run run;
    private final ObservationModel model;
    private final Moments moments;
    private final Ceiling ceiling;
    private final long available;
    private final long batch;
    private final double sigma;
    private final Random random = new Random(1);
    private long cursor;

    /** A candidate that is running away has a likelihood that means nothing, and comes after all others. */
    private record Candidate(Bands bands, double logLikelihood, boolean runsAway) {}

    Search(Run run, ObservationModel model, Moments moments) {
        this.run = run;
        this.moments = moments;
        this.ceiling = new Ceiling(moments);
        double energy = moments.clearEnergy(moments.bandlimit());
        double weakness = Math.max(1, Tuning.BATCH_ENERGY * model.sigma() * model.sigma() / energy);
        long wanted = (long) (Tuning.BATCH * weakness * weakness);
        available = Refinement.earlyCount(model.count(), wanted);
        batch = Math.min(available, wanted);
        double quiet = Math.sqrt(energy / (Tuning.MAX_ENERGY * Math.max(1, Tuning.TINY_BATCH / (double) batch)));
        sigma = Math.max(quiet, model.sigma());
        this.model = model;
    }

    /** Returns the observations that each step of the search reads. */
    long batch() {
        return batch;
    }

    /** Returns a reference as a start: in its better hand, and with the detail that it lacks filled in. */
    Bands from(Bands reference) {
        return choose(List.of(new Candidate(reference, 0, false)), 0).bands();
    }

    Bands find() {
        Candidate best = choose(grown(), Tuning.CONTEST_STEPS / 2);
        // Growing ignores the filters, and can align the missing wedges in place of the molecules.
        return (best.runsAway() ? choose(unaligned(), 2 * Tuning.CONTEST_STEPS) : best).bands();
    }

    private List<Candidate> grown() {
        int bandlimit = moments.bandlimit();
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < (batch > Tuning.LARGE_BATCH ? Tuning.FEW_CANDIDATES : Tuning.CANDIDATES); i++) {
            candidates.add(new Candidate(Bands.spherical(moments.mean()), 0, false));
        }
        for (int l = 1; l <= bandlimit; l++) {
            candidates = grow(candidates, l);
            candidates = improve(candidates, "search, degree " + l + " of " + bandlimit);
            if (l == (2 * bandlimit + 2) / 3) {
                candidates = likeliest(candidates, candidates.size() / 2);
            }
        }
        return candidates;
    }

    /** Returns candidates that have every band at once, each in a random orientation. */
    private List<Candidate> unaligned() {
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < Tuning.FEW_CANDIDATES; i++) {
            Bands bands = Bands.of(
                    moments.bandlimit(),
                    l -> l == 0 ? moments.mean() : unexplained(l, Matrix.zeros(2 * l + 1, moments.radial())));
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
        candidates = List.of(best, new Candidate(best.bands().mirrored(), 0, false));
        for (int step = 0; step < Tuning.CONTEST_STEPS; step++) {
            candidates = improve(candidates, "search, choosing the hand");
        }
        return likeliest(candidates, 1).get(0);
    }

    private List<Candidate> grow(List<Candidate> candidates, int l) {
        List<Expectation> found =
                expect(candidates, new Degrees(l - 1, 1, l), "search, degree " + l + " of " + moments.bandlimit());
        List<Candidate> grown = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            Matrix predicted = Regression.predict(moments, found.get(i), l, variance());
            Matrix band = predicted.plus(unexplained(l, predicted));
            Candidate improved = stepped(candidates.get(i), found.get(i));
            grown.add(new Candidate(improved.bands().with(l, band), improved.logLikelihood(), improved.runsAway()));
        }
        return grown;
    }

    /** Returns a random band whose Gram matrix is what the prediction leaves of the measured one. */
    private Matrix unexplained(int l, Matrix predicted) {
        int rank = moments.rank(l);
        if (rank == 0) {
            return predicted.times(0);
        }
        Matrix clear = moments.factor(l).rows(0, rank);
        Eigen rest = Eigen.of(clear.transposedTimes(clear).minus(predicted.transposedTimes(predicted)));
        Matrix factor = rest.vectors()
                .scaledRows(rest.values(value -> Math.sqrt(Math.max(value, 0))))
                .rows(0, rank);
        return Matrix.orthogonal(2 * l + 1, random)
                .times(factor.rows(0, 2 * l + 1))
                .times(Tuning.SEED_SIZE);
    }

    private List<Candidate> improve(List<Candidate> candidates, String stage) {
        List<Expectation> found =
                expect(candidates, Degrees.all(candidates.get(0).bands().bandlimit()), stage);
        return run.map(stage, candidates.size(), () -> i -> stepped(candidates.get(i), found.get(i)));
    }

    private Candidate stepped(Candidate candidate, Expectation found) {
        Bands bands = candidate.bands();
        ScoringStep step =
                ScoringStep.from(Track.free(bands), modelOf(bands), found, variance(), Shrinkage::columns, ceiling);
        return new Candidate(step.bands(), step.logLikelihood(), step.runsAway());
    }

    /** Each step takes the next batch, so that a candidate is judged on observations that did not shape it. */
    private List<Expectation> expect(List<Candidate> candidates, Degrees degrees, String stage) {
        long first = cursor + batch <= available ? cursor : 0;
        cursor = first + batch;
        Grid grid = Grid.even(Math.min(Math.max(Tuning.SEARCH_GRID, degrees.top() + 4), 2 * degrees.top() + 6));
        List<Bands> signals = candidates.stream().map(Candidate::bands).toList();
        Inference inference = Inference.of(new ProductGrid(grid), degrees).withCertainty();
        return modelOf(signals.get(0)).slice(first, batch).expect(run, stage, signals, inference);
    }

    /** Only the plain model can judge a signal that stops short of the bandlimit. */
    private ObservationModel modelOf(Bands signal) {
        return (signal.bandlimit() < model.bandlimit() ? model.plain() : model).tempered(sigma);
    }

    private double variance() {
        return sigma * sigma / (double) batch;
    }

    private static List<Candidate> likeliest(List<Candidate> candidates, int count) {
        return candidates.stream()
                .sorted(Comparator.comparing(Candidate::runsAway)
                        .thenComparingDouble(candidate -> -candidate.logLikelihood()))
                .limit(count)
                .toList();
    }
}
