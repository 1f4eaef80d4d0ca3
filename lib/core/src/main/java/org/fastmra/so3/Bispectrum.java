package org.fastmra.so3;

import java.util.Arrays;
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
import org.fastmra.so3.internal.BandUpdate;
import org.fastmra.so3.internal.BispectrumInversion;
import org.fastmra.so3.internal.BispectrumPass;
import org.fastmra.so3.internal.Marcher;
import org.fastmra.so3.internal.Moments;
import org.fastmra.so3.internal.NoiseLevel;

/**
 * Frequency marching on the bispectrum's triples (i, l − i, l). It estimates no rotation, but for the choice of hand:
 * all those triples have even parity, so a signal and its mirror image share them.
 */
final class Bispectrum implements Estimator<BallSignal> {
    /** The hand is chosen on a tenth of the observations, but on no fewer than this. */
    private static final long FEWEST_FOR_HAND = 10_000;

    @Override
    public String name() {
        return "bispectrum";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        Source source = Dataset.of(data).source();
        try (Run run = new Run(name(), engine)) {
            double sigma = NoiseLevel.of(run, data);
            run.share(0.15);
            Moments moments = Moments.measure(run, source, sigma);
            Source sample = source.slice(0, Math.min(source.count(), Math.max(FEWEST_FOR_HAND, source.count() / 10)));
            Marcher marcher = new Marcher(sample, moments, BandUpdate.PROCRUSTES, Optional.empty());
            double[][][] bands = marcher.gauge(run);
            if (moments.bandlimit() > 0) {
                double[][][] marched = march(run, source, moments, bands);
                List<double[][][]> hands = List.of(marched, Bands.mirrored(marched));
                run.share(0.1);
                double[] likelihoods = marcher.logLikelihoods(run, hands);
                bands = hands.get(likelihoods[1] > likelihoods[0] ? 1 : 0);
            }
            return run.estimate(name(), Bands.signal(bands), data.count(), sigma);
        }
    }

    private static double[][][] march(Run run, Source source, Moments moments, double[][][] gauge) {
        if (moments.bandlimit() > 1 && moments.rank(1) == 2) {
            run.warn("Degree 1 has rank 2, as in most molecules, so the bispectrum's triples leave a part of each band"
                    + " open, and it is set to zero; the method auto has no such gap.");
        }
        BispectrumInversion inversion = new BispectrumInversion(moments, gauge[1]);
        List<BispectrumPass> passes = BispectrumPass.covering(inversion.directions(), moments.radial());
        for (BispectrumPass pass : passes) {
            run.share(0.75 / passes.size());
            double[] means = run.mean("bispectrum", source, pass);
            pass.slices().forEach(slice -> inversion.add(slice, pass.extract(slice, means)));
        }
        double[][][] bands = Arrays.copyOf(gauge, moments.bandlimit() + 1);
        for (int l = 2; l < bands.length; l++) {
            bands[l] = inversion.band(l);
        }
        return bands;
    }

    @Override
    public String toString() {
        return "bispectrum over SO(3)";
    }
}
