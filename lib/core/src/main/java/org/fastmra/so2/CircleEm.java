package org.fastmra.so2;

import java.util.Arrays;
import java.util.Random;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.AlignedMean;
import org.fastmra.so2.internal.Posterior;
import org.fastmra.so2.internal.Problem;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Expectation-maximization over SO(2), one pass an iteration. Unless set otherwise it has the paper's 1,000 angles and
 * tolerance of 1e-6, starts at random with seed 1, and gives up after 10,000 iterations. Immutable.
 */
public final class CircleEm implements Estimator<CircleSignal> {
    private static final int MAX_ITERATIONS = 10_000;
    private static final double PAPER_TOLERANCE = 1e-6;

    /** A start's caption, all that defines it, and how to get it. */
    private record Start(String label, String settings, Origin origin) {}

    private interface Origin {
        Complex[] spectrum(Observations<CircleSignal> data, Problem problem, Engine engine, Run run);
    }

    private final @Nullable Start start;
    private final long seed;
    private final int angles;
    private final int limit;
    private final boolean exact;
    private final double tolerance;

    CircleEm() {
        this(null, 1, Posterior.PAPER_ANGLES, MAX_ITERATIONS, false, PAPER_TOLERANCE);
    }

    private CircleEm(@Nullable Start start, long seed, int angles, int limit, boolean exact, double tolerance) {
        this.start = start;
        this.seed = seed;
        this.angles = angles;
        this.limit = limit;
        this.exact = exact;
        this.tolerance = tolerance;
    }

    /** Returns EM started from a signal with the data's bandlimit. */
    public CircleEm from(CircleSignal signal) {
        return startingAt(new Start(
                "a given signal",
                Arrays.deepToString(signal.coefficients()),
                (data, problem, engine, run) -> problem.spectrumOf(signal)));
    }

    /** Returns EM started from an estimate, whose time it counts as its own. */
    public CircleEm from(Estimate<CircleSignal> estimate) {
        return startingAt(new Start(
                estimate.label().replaceFirst("^Fast", "fast"),
                estimate.label() + " " + Arrays.deepToString(estimate.signal().coefficients()),
                (data, problem, engine, run) -> {
                    run.continues(estimate);
                    return problem.spectrumOf(estimate.signal());
                }));
    }

    /** Returns EM started from what another method makes of the same data. */
    public CircleEm from(Estimator<CircleSignal> method) {
        return startingAt(new Start(
                method.name().replace("fast-mle", "fast MLE"), "(" + method + ")", (data, problem, engine, run) -> {
                    Estimate<CircleSignal> estimate = method.fit(data, engine);
                    estimate.warnings().forEach(run::warn);
                    return problem.spectrumOf(estimate.signal());
                }));
    }

    private CircleEm startingAt(Start other) {
        return new CircleEm(other, seed, angles, limit, exact, tolerance);
    }

    /** Returns EM with another seed for its random start: Gaussian coefficients with the energy that the data show. */
    public CircleEm seed(long value) {
        return new CircleEm(start, value, angles, limit, exact, tolerance);
    }

    /** Returns EM on a grid of 2 to 65,536 angles. An odd number is rounded up. */
    public CircleEm angles(int count) {
        return new CircleEm(start, seed, Posterior.checkedAngles(count), limit, exact, tolerance);
    }

    /** Returns EM that makes exactly this many iterations, 0 or more, whatever the tolerance. */
    public CircleEm iterations(int count) {
        Checks.atLeast("The number of iterations", count, 0);
        return new CircleEm(start, seed, angles, count, true, tolerance);
    }

    /** Returns EM that stops at the tolerance, or with a warning after this many iterations. */
    public CircleEm maxIterations(int count) {
        Checks.atLeast("The highest number of iterations", count, 1);
        return new CircleEm(start, seed, angles, count, false, tolerance);
    }

    /** Returns EM that stops once an iteration changes the signal, rotation aside, by less than this share of it. */
    public CircleEm tolerance(double value) {
        return new CircleEm(start, seed, angles, limit, exact, Checks.positive("The tolerance", value));
    }

    @Override
    public String name() {
        return "em";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run(start == null ? "EM" : "EM from " + start.label(), engine)) {
            Problem problem = Problem.of(data, run);
            Complex[] first =
                    start == null ? randomStart(problem) : start.origin().spectrum(data, problem, engine, run);
            return problem.estimate(name(), iterate(problem, first, run), run);
        }
    }

    private Complex[] iterate(Problem problem, Complex[] first, Run run) {
        Complex[] spectrum = first;
        for (int done = 0; done < limit; done++) {
            if (exact) {
                run.span((double) done / limit, (done + 1.0) / limit);
            }
            AlignedMean step =
                    AlignedMean.of(problem, spectrum, angles, 1, problem.bandlimit(), run, "iteration " + (done + 1));
            run.iteration(step.logLikelihood());
            boolean settled = !exact && isSettled(spectrum, step.spectrum());
            spectrum = step.spectrum();
            if (settled) {
                run.stopped(
                        "the relative change fell below " + Checks.brief(tolerance) + " at iteration " + (done + 1));
                return spectrum;
            }
        }
        run.stopped(
                (exact ? "made the number of iterations asked for, " : "reached the limit of iterations, ") + limit);
        if (!exact) {
            run.warn("EM had not converged at its limit of " + limit + " iterations; raise the limit, or use the method"
                    + " auto.");
        }
        return spectrum;
    }

    /** Frequency 0 is left out: it is final after one iteration, and a large offset would end EM early. */
    private boolean isSettled(Complex[] before, Complex[] after) {
        Complex[] moving = before.clone();
        moving[0] = after[0];
        return Shift.squaredDistance(moving, after) <= tolerance * tolerance * Spectra.movingPower(after);
    }

    private Complex[] randomStart(Problem problem) {
        // A stream of its own, or a start and a random signal with one seed would be the same.
        Random random = Spectra.random(seed, 1);
        Complex[] spectrum = problem.constant();
        double energy = 0;
        for (int k = 1; k < spectrum.length; k++) {
            spectrum[k] = new Complex(random.nextGaussian(), random.nextGaussian());
            energy += Math.pow(problem.magnitude(k), 2);
        }
        double scale = Math.sqrt(energy / Spectra.movingPower(spectrum));
        Arrays.setAll(spectrum, k -> k == 0 ? spectrum[0] : spectrum[k].multiply(scale));
        return spectrum;
    }

    @Override
    public String toString() {
        return "SO(2) em from " + (start == null ? "random seed " + seed : start.settings()) + ", " + angles
                + " angles, " + (exact ? "exactly " : "tolerance " + tolerance + ", at most ") + limit + " iterations";
    }
}
