package org.fastmra.so3.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.hipparchus.util.FastMath;

/**
 * Tells whether two half estimates share anything but chance. Their FSC cannot: shrunk estimates have few degrees of
 * freedom, and aligning them is itself a search for correlation.
 */
public final class Significance {
    /** By Markov's inequality, noise makes a signal from other data e²⁰ times likelier with probability e⁻²⁰ at most. */
    static final double NATS = 20;

    /** Standard deviations of the correlation of two random signals; the best of all rotations gives about 4.5. */
    private static final double DEVIATIONS = 6;

    /**
     * Real noise is never quite white. Its excess passes for signal in the likelihood, and confines both halves to the same
     * few directions; only decoys show how well they then correlate. That varies by about 8% from one to the next.
     */
    private static final double OVER_DECOYS = 1.5;

    /** A signal of few coefficients is nearly all in its second moment, and could pass no higher bar. */
    private static final double CONVINCING = 0.9;

    private static final long FIRST_LOOK = 4096;

    private Significance() {}

    /** Returns whether the aligned estimates correlate, and the first explains the half that it has not seen. */
    public static boolean passes(
            BallSignal first, BallSignal second, Observations<BallSignal> secondHalf, Engine engine) {
        double correlation = correlation(first, second);
        if (!(correlation > CONVINCING || correlation > bar(first, second))) {
            return false;
        }
        try (Run run = new Run("half sets", engine)) {
            // Measured, since noise in excess of a stated σ would pass for signal.
            double sigma = NoiseLevel.measure(run, secondHalf);
            Source source = Dataset.of(secondHalf).source();
            return gain(run, source.slice(0, Math.min(FIRST_LOOK, source.count())), first, sigma) > NATS
                    || (source.count() > FIRST_LOOK && gain(run, source, first, sigma) > NATS);
        }
    }

    private static double bar(BallSignal first, BallSignal second) {
        double coefficients = (Math.pow(first.bandlimit() + 1, 2) - 1) * first.radialCount();
        double chance = Chance.decoys(first, second).stream()
                .mapToDouble(decoy -> correlation(first, decoy))
                .average()
                .orElseThrow();
        return Math.max(DEVIATIONS / Math.sqrt(coefficients), Math.tanh(OVER_DECOYS * FastMath.atanh(chance)));
    }

    /** Returns the correlation above degree 0, which is NaN if either has nothing there. */
    private static double correlation(BallSignal first, BallSignal second) {
        double[][][] a = Bands.of(first);
        double[][][] b = Bands.of(second);
        return Bands.inner(a, b) / Math.sqrt(Bands.energy(a)) / Math.sqrt(Bands.energy(b));
    }

    /** The log-likelihood ratio against a spherical signal, at the best of a few scales, as rough estimates are too strong. */
    private static double gain(Run run, Source source, BallSignal signal, double sigma) {
        List<double[][][]> models = DoubleStream.of(0, 0.25, 0.5, 1)
                .mapToObj(scale -> Bands.with(Bands.of(signal.times(scale)), 0, signal.band(0)))
                .toList();
        Quadrature rule = new ProductGrid(Grid.even(2 * signal.bandlimit() + 2));
        List<Expectation> found = new ExpectationPass(
                        models, sigma, rule, Quadrature.Degrees.evidence(signal.bandlimit()), false)
                .runWithFilters(run, "testing against noise", source);
        double best =
                found.stream().mapToDouble(Expectation::logLikelihood).max().orElseThrow();
        return (best - found.get(0).logLikelihood()) * (double) source.count();
    }
}
