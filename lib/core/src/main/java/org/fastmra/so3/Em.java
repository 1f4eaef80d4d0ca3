package org.fastmra.so3;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.Ceiling;
import org.fastmra.so3.internal.EmStart;
import org.fastmra.so3.internal.Expectation;
import org.fastmra.so3.internal.ExpectationPass;
import org.fastmra.so3.internal.FilteredSource;
import org.fastmra.so3.internal.Moments;
import org.fastmra.so3.internal.NoiseLevel;
import org.fastmra.so3.internal.ProductGrid;
import org.fastmra.so3.internal.Quadrature;
import org.fastmra.so3.internal.Quadratures;
import org.fastmra.so3.internal.RandomRotations;

/**
 * Expectation–maximisation as in the paper: F ← mean μᵀY, with μ the posterior mean of the Wigner matrices. It stops
 * when no band changes by 1e-6 of its size, or the log-likelihood gains less than 1e-4 of its size. Immutable.
 */
public final class Em implements Estimator<BallSignal> {
    private static final double UPDATE_TOLERANCE = 1e-6;
    private static final double GAIN_TOLERANCE = 1e-4;

    private final EmStart start;
    private final Optional<Quadrature> quadrature;
    private final int limit;
    private final boolean exactly;

    Em() {
        this(new EmStart.Random(1), Optional.empty(), 200, false);
    }

    private Em(EmStart start, Optional<Quadrature> quadrature, int limit, boolean exactly) {
        this.start = start;
        this.quadrature = quadrature;
        this.limit = limit;
        this.exactly = exactly;
    }

    /** Returns EM started from an estimate, whose time it adds to its own. */
    public Em from(Estimate<BallSignal> estimate) {
        return new Em(new EmStart.Earlier(estimate), quadrature, limit, exactly);
    }

    /** Returns EM started from a signal of the observations' shape. */
    public Em from(BallSignal signal) {
        return new Em(new EmStart.Given(signal), quadrature, limit, exactly);
    }

    /** Returns EM started from what another estimator finds in the same observations. */
    public Em from(Estimator<BallSignal> estimator) {
        return new Em(new EmStart.Fitted(estimator), quadrature, limit, exactly);
    }

    /** Returns EM started from Gaussian coefficients of this seed, with the energy that the data imply. */
    public Em seed(long seed) {
        return new Em(new EmStart.Random(seed), quadrature, limit, exactly);
    }

    /** Returns EM that makes exactly this many iterations, in place of its stopping rules. */
    public Em iterations(int count) {
        Checks.atLeast("The number of iterations", count, 1);
        return new Em(start, quadrature, count, true);
    }

    /** Returns EM that follows its stopping rules, but makes at most this many iterations. The default is 200. */
    public Em maxIterations(int count) {
        Checks.atLeast("The number of iterations", count, 1);
        return new Em(start, quadrature, count, false);
    }

    /** Returns EM on {@code count} fixed random rotations, as in the paper, in place of a product grid. */
    public Em rotations(int count) {
        return new Em(start, Optional.of(new RandomRotations(count)), limit, exactly);
    }

    /** Returns EM on a fixed product grid, of 1 to 512 angles each. Multiples of 4 in α and γ are fastest. */
    public Em grid(int alphas, int betas, int gammas) {
        return new Em(start, Optional.of(new ProductGrid(new Grid(alphas, betas, gammas))), limit, exactly);
    }

    @Override
    public String name() {
        return "em";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        if (Dataset.of(data).source() instanceof FilteredSource
                && (start instanceof EmStart.Given || start instanceof EmStart.Earlier)) {
            throw new IllegalArgumentException(
                    "EM on subtomograms works in a basis of its own, so it cannot start from a"
                            + " given signal; start it at random or from an estimator.");
        }
        EmStart.Ready ready = start.prepared(data, engine);
        try (Run run = new Run("EM from " + ready.label(), engine)) {
            Source source = Dataset.of(data).source();
            double sigma = NoiseLevel.of(run, data);
            double[][][] bands = iterate(run, source, sigma, ready.bands(run, source, sigma));
            return run.estimate(name(), Bands.signal(bands), data.count(), sigma);
        }
    }

    private double[][][] iterate(Run run, Source source, double sigma, double[][][] first) {
        Quadrature.Degrees degrees = Quadrature.Degrees.all(first.length - 1);
        double[][][] bands = first;
        double previous = Double.NaN;
        // A plain step is a mean of turned observations, which cannot run away.
        Optional<Ceiling> ceiling = source instanceof FilteredSource
                ? Optional.of(new Ceiling(Moments.measure(run, source, sigma)))
                : Optional.empty();
        for (int iteration = 1; iteration <= limit; iteration++) {
            Quadrature rule =
                    quadrature.isPresent() ? quadrature.get() : Quadratures.resolving(bands, sigma, source.count());
            if (exactly) {
                run.share(1.0 / limit);
            }
            Expectation found = new ExpectationPass(List.<double[][][]>of(bands), sigma, rule, degrees, false)
                    .runWithFilters(run, "iteration " + iteration + (exactly ? " of " + limit : ""), source)
                    .get(0);
            run.iteration(found.logLikelihood());
            if (ceiling.isPresent() && ceiling.get().isPassedBy(found.aligned())) {
                run.warn(Ceiling.STEPPED_BACK);
                run.stopped("was stepped back from running away after " + iterationCount(iteration));
                return bands;
            }
            boolean settled = isSettled(bands, found.aligned());
            bands = found.aligned();
            // The gain is not negative on a fixed grid; where the grid has just changed, only its size tells.
            boolean level = Math.abs(found.logLikelihood() - previous) < GAIN_TOLERANCE * Math.abs(previous);
            if (!exactly && (settled || level)) {
                run.stopped((settled ? "the relative update fell below 1e-6" : "the relative gain fell below 1e-4")
                        + " after " + iterationCount(iteration));
                return bands;
            }
            previous = found.logLikelihood();
        }
        run.stopped(
                exactly
                        ? "made the " + iterationCount(limit) + " asked for"
                        : "hit the cap of " + iterationCount(limit));
        return bands;
    }

    private static String iterationCount(int count) {
        return count + (count == 1 ? " iteration" : " iterations");
    }

    private static boolean isSettled(double[][][] before, double[][][] after) {
        for (int l = 0; l < before.length; l++) {
            double change = Matrices.energy(Matrices.plus(after[l], -1, before[l]));
            if (change > UPDATE_TOLERANCE * UPDATE_TOLERANCE * Matrices.energy(before[l])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return "EM over SO(3) from " + start + ", "
                + quadrature.map(Object::toString).orElse("chosen grids") + ", " + (exactly ? "exactly " : "at most ")
                + iterationCount(limit);
    }
}
