package org.fastmra.so3.internal.halves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.hipparchus.util.FastMath;

/**
 * Tells whether two half estimates share anything but chance. Their FSC cannot: shrunk estimates have few degrees of
 * freedom, and aligning them is itself a search for correlation.
 */
public final class Significance {
    /** By Markov's inequality, noise makes a signal from other data e²⁰ times likelier with probability e⁻²⁰ at most. */
    public static final double NATS = 20;

    public static final String NOTHING_FOUND =
            "Nothing was found: the two halves agree no better than pure noise would.";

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
            ObservationModel model = BallData.model(run, secondHalf.withUnknownSigma());
            Bands signal = Bands.of(first);
            return gain(run, model.slice(0, Math.min(FIRST_LOOK, model.count())), signal) > NATS
                    || (model.count() > FIRST_LOOK && gain(run, model, signal) > NATS);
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

    private static double correlation(BallSignal first, BallSignal second) {
        return Bands.of(first).correlation(Bands.of(second));
    }

    /** The log-likelihood ratio against a spherical signal, at the best of a few scales, as rough estimates are too strong. */
    private static double gain(Run run, ObservationModel model, Bands signal) {
        List<Bands> scaled = DoubleStream.of(0, 0.25, 0.5, 1)
                .mapToObj(scale -> signal.scaled(l -> l == 0 ? 1 : scale))
                .toList();
        Quadrature rule = new ProductGrid(Grid.even(2 * signal.bandlimit() + 2));
        double[] scores = model.logLikelihoods(run, "testing against noise", scaled, rule);
        return (Arrays.stream(scores).max().orElseThrow() - scores[0]) * (double) model.count();
    }
}
