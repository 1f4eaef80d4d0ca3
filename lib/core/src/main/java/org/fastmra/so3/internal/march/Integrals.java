package org.fastmra.so3.internal.march;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Bands;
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
record Integrals(
        Run run, PlainModel model, Optional<Quadrature> fixed, List<StateCache> runningScores, double totalCost) {
    /** A pass costs about the square of its top degree, for each signal. */
    static double cost(int degree) {
        return (degree + 1.0) * (degree + 1);
    }

    /** Returns the same for one walk of so many signals, in which each pass scores the bands of the last and one more. */
    Integrals forOneWalk(int signals) {
        List<StateCache> scores =
                fixed.map(rule -> rule.runningScores(signals, model.count())).orElse(List.of());
        return new Integrals(run, model, fixed, scores, totalCost);
    }

    List<Expectation> expect(List<Bands> signals, Degrees degrees, boolean withCertainty) {
        if (totalCost > 0) {
            run.share(signals.size() * cost(degrees.top()) / totalCost);
        }
        Quadrature rule = fixed.orElseGet(() -> Quadratures.forMarching(degrees, signals, model.sigma()));
        String stage =
                degrees.highest() == 0 ? "likelihood" : "degree " + degrees.highest() + " of " + model.bandlimit();
        return model.expect(run, stage, signals, new Inference(rule, degrees, withCertainty, runningScores));
    }

    /** Returns each signal's log-likelihood an observation, with the bands that it lacks as zeros. */
    double[] logLikelihoods(List<Bands> signals, Moments moments) {
        int scored = signals.get(0).bandlimit();
        double variance = model.sigma() * model.sigma();
        double unread = IntStream.rangeClosed(scored + 1, moments.bandlimit())
                .mapToDouble(l -> (moments.energy(l) / variance + (2 * l + 1) * moments.radial()) / 2)
                .sum();
        return expect(signals, Degrees.evidence(scored), false).stream()
                .mapToDouble(found -> found.logLikelihood() - unread)
                .toArray();
    }
}
