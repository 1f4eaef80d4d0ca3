package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * Iterates on a fixed set of observations until the signal settles. Every third step is followed by a leap along the
 * last two, as in Varadhan and Roland's SQUAREM. Nearly symmetric molecules need it: how their asymmetric part is turned
 * against the rest is a shallow valley with saddles in it, and the leap goes forward at a saddle too.
 */
final class Stage {
    /** A leap is taken back if it loses this many nats over all observations. Shrinkage alone can lose a few. */
    private static final double SETBACK = 50;

    private static final double FIRST_LONGEST_LEAP = 6;

    /** A step past the ceiling is cut back, and a poor start recovers from that. So many in a row do not. */
    private static final int MOST_STEPS_TOO_FAR = 4;

    private final Run run;
    private final String title;
    private final EStep data;
    private final Ceiling ceiling;
    private final Track track;
    private final long count;
    private final Quadrature rule;
    private int iterations;
    private int stepsTooFar;
    private double[][][] lastSound;

    /** Why a stage ended. */
    enum End {
        SETTLED("the update was small against the statistical error"),
        CAPPED("hit the cap"),
        RAN_AWAY("was stepped back from running away");

        final String reason;

        End(String reason) {
            this.reason = reason;
        }
    }

    /** What a stage reached, with the log-likelihood at each iteration that was kept. */
    record Result(double[][][] bands, List<Double> trace, End end) {}

    /** Works on the first {@code count} observations. A grid is kept throughout, so that the iteration is one map. */
    Stage(Run run, String title, EStep data, Ceiling ceiling, Track track, long count, Quadrature rule) {
        this.run = run;
        this.title = title;
        this.data = data;
        this.ceiling = ceiling;
        this.track = track;
        this.count = count;
        this.rule = rule;
        this.lastSound = track.bands();
    }

    /**
     * Iterates until the distance still to go is small.
     *
     * @param tolerance that distance's mean square, in units of the estimate's noise
     * @param cycles the most cycles of three iterations
     */
    Result settle(double tolerance, int cycles) {
        List<Double> trace = new ArrayList<>();
        double longest = FIRST_LONGEST_LEAP;
        double[][][] start = track.bands();
        double[][][] safe = start;
        double safeLikelihood = Double.NEGATIVE_INFINITY;
        for (int cycle = 0; cycle < cycles; cycle++) {
            // The first step takes in new observations or mends a leap, and tells nothing of the slow directions.
            ScoringStep first = step(ceiling.cut(start));
            ScoringStep second = step(first.bands());
            if (second.logLikelihood() < safeLikelihood - SETBACK / (double) count) {
                longest = Math.max(1, longest / 4);
                start = safe;
                safeLikelihood = Double.NEGATIVE_INFINITY;
                continue;
            }
            trace.addAll(List.of(first.logLikelihood(), second.logLikelihood()));
            if (cycle == 0 && second.size() < tolerance / 2 && second.size() < first.size() / 25) {
                return new Result(second.bands(), trace, End.SETTLED);
            }
            ScoringStep third = step(second.bands());
            trace.add(third.logLikelihood());
            if (stepsTooFar >= MOST_STEPS_TOO_FAR) {
                return new Result(lastSound, trace, End.RAN_AWAY);
            }
            double[][][] stride = Bands.plus(second.bands(), -1, first.bands());
            double[][][] bend = Bands.plus(Bands.plus(third.bands(), -1, second.bands()), -1, stride);
            // If each step is ρ times the last, this is 1 / (1 − ρ), the number of steps that remain.
            double remaining = Bands.energy(bend) > 0 ? Math.sqrt(Bands.energy(stride) / Bands.energy(bend)) : 1;
            safe = third.bands();
            safeLikelihood = third.logLikelihood();
            // In the first cycle, steady gains can be a fit taking up noise, which a leap would only amplify.
            if (cycle > 0 && remaining < 2 && creeps(first, second, third)) {
                start = Bands.plus(safe, longest / 2, Bands.plus(safe, -1, first.bands()));
                continue;
            }
            if (third.size() * Math.max(1, remaining * remaining) < tolerance) {
                return new Result(safe, trace, End.SETTLED);
            }
            double leap = Math.max(1, Math.min(remaining, longest));
            longest = leap == longest ? 2 * longest : longest;
            start = Bands.plus(Bands.plus(first.bands(), 2 * leap, stride), leap * leap, bend);
        }
        return new Result(safe, trace, End.CAPPED);
    }

    /**
     * Says whether the steps keep their size and go on gaining. Where shrinkage flickers between two choices, that
     * swamps the bend, and a long valley would pass for its end.
     */
    private boolean creeps(ScoringStep first, ScoringStep second, ScoringStep third) {
        double gain = (third.logLikelihood() - first.logLikelihood()) * (double) count;
        return third.size() > second.size() / 2 && gain > SETBACK / 2;
    }

    /** Makes so many plain steps, and returns the last signal that was not running away. */
    double[][][] advance(int steps) {
        double[][][] bands = track.bands();
        for (int step = 0; step < steps; step++) {
            bands = step(bands).bands();
        }
        return lastSound;
    }

    /** Makes one pass. */
    private ScoringStep step(double[][][] bands) {
        Quadrature current = rule instanceof LocalSearch ? LocalSearch.of(bands, data.sigma()) : rule;
        String stage = title + ", iteration " + ++iterations;
        Expectation found = data.expect(
                        run, stage, 0, count, List.<double[][][]>of(bands), current, Degrees.all(bands.length - 1))
                .get(0);
        ScoringStep step = ScoringStep.from(
                track.at(bands), found, data.sigma() * data.sigma() / (double) count, Shrinkage::directionsAndColumns);
        double[][][] next = ceiling.cut(step.bands());
        stepsTooFar = ceiling.isPassedBy(step.bands()) ? stepsTooFar + 1 : 0;
        lastSound = stepsTooFar == 0 ? next : lastSound;
        return new ScoringStep(next, step.size(), step.logLikelihood());
    }
}
