package org.fastmra.so3.internal.march;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;
import org.fastmra.so3.internal.posterior.Quadratures;

/**
 * The passes of a march: it chooses their quadratures and shows their progress.
 *
 * @param fixed the quadrature that the user asked for, if any
 * @param totalCost the {@link #cost} of the whole fit, or 0 for each pass to show its own progress
 */
record Integrals(Run run, PlainModel model, Optional<Quadrature> fixed, double totalCost) {
    /** The last likelihood reads one observation in so many, but at least so many, twice, if that saves half. */
    private static final int SAMPLED = 16;

    private static final int LEAST_SAMPLED = 4096;
    private static final int LEAST_SAVING = 4;

    /** A pass costs about as much as the rows that it reads. */
    static double cost(Group group, int degree) {
        return group.rowsBelow(degree + 1);
    }

    /**
     * Returns the hands of a start, for one walk in which each pass scores the bands of the last and one more. Above three
     * dimensions a coarse quadrature can make the wrong hand the likelier, so there the determinant is asked first.
     */
    List<Hand> hands(Bands first) {
        Optional<Bands> known = first.group().dimension() > 3 && first.bandlimit() > 0
                ? new HandPass(first).rightHand(run, model.source())
                : Optional.empty();
        List<Bands> signals = known.map(List::of).orElseGet(() -> List.of(first, first.mirrored()));
        List<StateCache> scores = fixed.map(rule -> rule.runningScores(signals.size(), model.count()))
                .orElse(List.of());
        return IntStream.range(0, signals.size())
                .mapToObj(
                        i -> new Hand(signals.get(i), 0, scores.stream().skip(i).findFirst()))
                .toList();
    }

    List<Expectation> expect(List<Hand> hands, Degrees degrees, boolean withCertainty) {
        if (totalCost > 0) {
            run.share(cost(model.group(), degrees.top()) / totalCost);
        }
        List<Bands> signals = hands.stream().map(Hand::bands).toList();
        List<StateCache> runningScores =
                hands.stream().flatMap(hand -> hand.runningScores().stream()).toList();
        Quadrature rule = fixed.orElseGet(() -> Quadratures.forMarching(degrees, signals, model.sigma()));
        String stage = degrees.wantsMeans() ? "degree " + degrees.highest() + " of " + model.bandlimit() : "likelihood";
        return model.expect(run, stage, signals, new Inference(rule, degrees, withCertainty, runningScores));
    }

    /** Returns each signal's log-likelihood per observation, with the bands that it lacks as zeros. */
    double[] logLikelihoods(List<Hand> hands, Moments moments) {
        int scored = hands.get(0).bands().bandlimit();
        double variance = model.sigma() * model.sigma();
        double unread = IntStream.rangeClosed(scored + 1, moments.bandlimit())
                .mapToDouble(l -> (moments.energy(l) / variance + model.group().orders(l) * moments.radial()) / 2)
                .sum();
        return expect(hands, Degrees.evidence(scored), false).stream()
                .mapToDouble(found -> found.logLikelihood() - unread)
                .toArray();
    }

    /**
     * Returns that of a hand that has just been marched. Its last pass gave it without the top band, and a sample shows
     * what that band adds, to a few hundredths of a nat. The grid of a march is less exact than that.
     */
    double logLikelihood(Hand marched, Moments moments) {
        long sampled = Math.max(model.count() / SAMPLED, LEAST_SAMPLED);
        if (LEAST_SAVING * sampled > model.count()) {
            return logLikelihoods(List.of(marched), moments)[0];
        }
        int top = marched.bands().bandlimit();
        Integrals sample = new Integrals(run, model.slice(0, sampled), fixed, totalCost);
        Expectation before = sample.expect(
                        List.of(Hand.of(marched.bands().resized(top - 1))), Degrees.evidence(top - 1, top), false)
                .get(0);
        return marched.logLikelihood()
                + sample.logLikelihoods(List.of(Hand.of(marched.bands())), moments)[0]
                - before.logLikelihood();
    }
}
