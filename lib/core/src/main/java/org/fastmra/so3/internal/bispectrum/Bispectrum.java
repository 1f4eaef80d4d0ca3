package org.fastmra.so3.internal.bispectrum;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.march.Marcher;
import org.fastmra.so3.internal.march.Variant;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.PlainModel;

/**
 * Frequency marching on the bispectrum's triples (i, l − i, l). It estimates no rotation, but for the choice of hand:
 * all those triples have even parity, so a signal and its mirror image share them.
 */
public record Bispectrum() implements Estimator<BallSignal> {
    /** The hand is chosen on a tenth of the observations, but on no fewer than this. */
    private static final long FEWEST_FOR_HAND = 10_000;

    @Override
    public String name() {
        return "bispectrum";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        try (Run run = new Run(name(), engine)) {
            ObservationModel model = BallData.model(run, data);
            run.share(0.15);
            Marcher marcher = Marcher.of(run, Variant.FAST_MLE, model, Optional.empty());
            Bands bands = marcher.start(run);
            if (model.bandlimit() > 0) {
                bands = likelierHand(run, marcher, march(run, marcher.model().source(), marcher.moments(), bands));
            }
            return run.estimate(name(), bands.signal(), data.count(), model.sigma());
        }
    }

    private static Bands likelierHand(Run run, Marcher marcher, Bands marched) {
        long count = marcher.model().count();
        PlainModel sample = marcher.model().slice(0, Math.min(count, Math.max(FEWEST_FOR_HAND, count / 10)));
        List<Bands> hands = List.of(marched, marched.mirrored());
        run.share(0.1);
        double[] likelihoods =
                new Marcher(marcher.variant(), sample, marcher.moments(), marcher.fixed()).logLikelihoods(run, hands);
        return hands.get(likelihoods[1] > likelihoods[0] ? 1 : 0);
    }

    private static Bands march(Run run, Source source, Moments moments, Bands gauge) {
        if (moments.bandlimit() > 1 && moments.rank(1) == 2) {
            run.warn("Degree 1 has rank 2, as in most molecules, so the bispectrum's triples leave a part of each band"
                    + " open, and it is set to zero; the method auto has no such gap.");
        }
        BispectrumInversion inversion = new BispectrumInversion(moments, gauge.band(1));
        List<BispectrumPass> passes = BispectrumPass.covering(inversion.directions(), moments.radial());
        for (BispectrumPass pass : passes) {
            run.share(0.75 / passes.size());
            double[] means = run.mean("bispectrum", source, pass);
            pass.slices().forEach(slice -> inversion.add(slice, pass.extract(slice, means)));
        }
        return Bands.of(moments.bandlimit(), l -> l < 2 ? gauge.band(l) : inversion.band(l));
    }

    @Override
    public String toString() {
        return "bispectrum over SO(3)";
    }
}
