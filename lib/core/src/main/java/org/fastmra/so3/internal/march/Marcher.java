package org.fastmra.so3.internal.march;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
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
        if (bandlimit > 1 && moments.rank(1) < 2) {
            run.warn("Degree 1 " + (moments.rank(1) == 0 ? "is lost in the noise" : "fixes only one axis")
                    + ", as in a symmetric molecule or with too few observations, so the marching has little to hold"
                    + " on to; the method auto does not rely on it.");
        }
        return new Marcher(variant, model.plain(), moments, fixed);
    }

    /** Marches both hands, keeps the likelier, and sweeps it so many times. */
    public static Bands fit(Run run, Variant variant, ObservationModel model, Optional<Quadrature> fixed, int sweeps) {
        int bandlimit = model.bandlimit();
        double top = Integrals.cost(bandlimit);
        double marching = IntStream.rangeClosed(variant == Variant.SINGLE_PASS ? bandlimit : 2, bandlimit)
                .mapToDouble(Integrals::cost)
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
