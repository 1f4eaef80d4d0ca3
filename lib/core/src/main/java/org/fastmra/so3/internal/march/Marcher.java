package org.fastmra.so3.internal.march;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.posterior.Quadrature;

/**
 * A march that has its moments: what surrounds {@link FastMle} in a fit, and in steps taken one at a time. It reads any
 * observations by their plain model, since the second moment knows no other.
 *
 * @param fixed the quadrature that the user asked for, if any
 */
public record Marcher(Variant variant, PlainModel model, Moments moments, Optional<Quadrature> fixed) {

    /** The moments cost about this share of a pass at the bandlimit. */
    private static final double MOMENTS = 0.3;

    /** Measures the moments, and warns of what the march assumes and they do not show. */
    public static Marcher of(Run run, Variant variant, ObservationModel model, Optional<Quadrature> fixed) {
        Moments moments = model.moments(run);
        int bandlimit = moments.bandlimit();
        model.checkRank(run);
        int rank = moments.rank(Math.min(1, bandlimit));
        // All but one of the axes fix a rotation.
        if (bandlimit > 1 && rank < moments.group().dimension() - 1) {
            run.warn("Degree 1 "
                    + (rank == 0 ? "is lost in the noise" : "fixes only " + (rank == 1 ? "one axis" : rank + " axes"))
                    + ", as in a symmetric molecule or with too few observations, so the marching has little to hold on to"
                    + (moments.group().dimension() == 3 ? "; the method auto does not rely on it." : "."));
        }
        return new Marcher(variant, model.plain(), moments, fixed);
    }

    /** The whole fit, over the observations' group. */
    public static <S> Estimate<S> fit(
            Variant variant, Optional<Quadrature> fixed, int sweeps, Observations<S> data, Engine engine) {
        fixed.ifPresent(rule -> rule.checkFits(BallData.bandlimit(data)));
        try (Run run = new Run(variant.label, engine)) {
            ObservationModel model = BallData.model(run, data);
            Bands signal = fit(run, variant, model, fixed, sweeps);
            return run.estimate(variant.method, BallData.type(data).signal(signal), data.count(), model.sigma());
        }
    }

    /** Marches both hands, keeps the likelier, and sweeps it so many times. */
    public static Bands fit(Run run, Variant variant, ObservationModel model, Optional<Quadrature> fixed, int sweeps) {
        int bandlimit = model.bandlimit();
        Group group = model.plain().group();
        double top = Integrals.cost(group, bandlimit);
        double marching = IntStream.rangeClosed(variant == Variant.SINGLE_PASS ? bandlimit : 2, bandlimit)
                .mapToDouble(l -> Integrals.cost(group, l))
                .sum();
        double total = MOMENTS * top + marching + top + sweeps * bandlimit * top;
        run.share(MOMENTS * top / total);
        Moments moments = of(run, variant, model, fixed).moments;

        Integrals integrals = new Integrals(run, model.plain(), fixed, total);
        List<Hand> hands = variant.algorithm(moments, integrals).march();
        double[] likelihoods = hands.size() == 1
                ? new double[] {integrals.logLikelihood(hands.get(0), moments)}
                : integrals.logLikelihoods(hands, moments);
        int hand = likelihoods[hands.size() - 1] > likelihoods[0] ? 1 : 0;
        List<Hand> kept = List.of(Hand.of(hands.get(hand).bands()));
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int l = 2; l <= bandlimit; l++) {
                kept = variant.algorithm(moments, integrals).update(kept, l);
            }
        }
        run.logLikelihood(sweeps > 0 ? integrals.logLikelihoods(kept, moments)[0] : likelihoods[hand]);
        return kept.get(0).bands();
    }

    /** Returns degrees 0 and 1, of one hand. */
    public Bands start(Run run) {
        return variant.algorithm(moments, integrals(run)).initialise();
    }

    /** Returns a signal with one more degree. */
    public Bands next(Run run, Bands signal) {
        return variant.algorithm(moments, integrals(run))
                .update(List.of(Hand.of(signal)), signal.bandlimit() + 1)
                .get(0)
                .bands();
    }

    public double[] logLikelihoods(Run run, List<Bands> signals) {
        return integrals(run).logLikelihoods(signals.stream().map(Hand::of).toList(), moments);
    }

    private Integrals integrals(Run run) {
        return new Integrals(run, model, fixed, 0);
    }
}
