package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.harmonics.internal.SelfRotation;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * Decides by cross-validation whether a signal is symmetric. It matters because the likelihood of a symmetric molecule
 * is flat to second order in every asymmetric direction: left free, those fill with noise that falls only as n^(−1/4),
 * and that no shrinkage can tell from signal.
 */
record SymmetryChoice(Run run, EStep data, Ceiling ceiling) {
    /** A symmetry that costs this many nats an observation is wrong beyond doubt, and is not refined. */
    private static final double HOPELESS = 1;

    private static final long GLANCE = 512;

    /** Fits this many nats apart, over as many observations as they have seen, are tied: the test's noise is as large. */
    private static final double TIE = 50;

    /** With few observations that is all that a fit explains, so a tie is also held to this share of it. */
    private static final double TIED_SHARE = 0.05;

    /** One observation in so many is held out of the second test. */
    private static final int HELD_OUT = 5;

    /**
     * Chooses for a signal that was fitted to the first {@code seen} observations. A symmetry that wins is tested again
     * on most of the data, which can show an asymmetry that those could not.
     */
    Track choose(double[][][] bands, long seen) {
        Track symmetric = best(bands, seen);
        long most = data.count() - data.count() / HELD_OUT;
        if (symmetric.symmetry().order() == 1 || most <= seen || most == data.count()) {
            return symmetric;
        }
        Quadrature rule = Quadratures.rough(bands, data.sigma());
        Track free = refined(Track.free(bands), rule, most, 3);
        Track winner = likeliest(List.of(free, refined(symmetric, rule, most, 2)), most);
        return winner.symmetry().order() > 1 ? winner : best(free.bands(), most);
    }

    private Track best(double[][][] bands, long seen) {
        long unseen = unseen(seen);
        List<Track> tracks = new ArrayList<>(List.of(Track.free(bands)));
        for (PointGroup group : unseen > 0 ? SelfRotation.groups(bands) : List.<PointGroup>of()) {
            tracks.add(Track.symmetrised(group, bands));
        }
        if (tracks.size() == 1) {
            return tracks.get(0);
        }
        Quadrature rule = Quadratures.rough(bands, data.sigma());
        double[] glance = logLikelihoods(tracks, rule, seen, Math.min(GLANCE, unseen));
        List<Track> contenders = IntStream.range(0, tracks.size())
                .filter(i -> glance[i] > glance[0] - HOPELESS)
                .mapToObj(i -> i == 0 ? tracks.get(0) : refined(tracks.get(i), rule, seen, 2))
                .toList();
        return contenders.size() == 1 ? contenders.get(0) : likeliest(contenders, seen);
    }

    /** Returns the most symmetric of the likeliest tracks, of which the first is free. The grid is fine, as a free fit can profit from a rough one's errors. */
    private Track likeliest(List<Track> tracks, long seen) {
        Quadrature rule = Quadratures.resolving(tracks.get(0).bands(), data.sigma(), seen);
        double[] scores = logLikelihoods(tracks, rule, seen, unseen(seen));
        double best = Arrays.stream(scores).max().orElseThrow();
        double gain = best - sphericalScore(tracks.get(0).bands(), seen);
        // Where a sphere does about as well, a symmetry wins only by erasing noise.
        if (gain * (double) unseen(seen) < Significance.NATS) {
            return tracks.get(0);
        }
        double least = best - Math.min(TIE / (double) seen, TIED_SHARE * gain);
        return IntStream.range(0, scores.length)
                .filter(i -> scores[i] >= least)
                .mapToObj(tracks::get)
                .max(Comparator.comparingInt(track -> track.symmetry().order()))
                .orElseThrow();
    }

    private double sphericalScore(double[][][] bands, long seen) {
        double[][][] sphere = Bands.resized(Bands.resized(bands, 0), bands.length - 1);
        Quadrature rule = new ProductGrid(new Grid(4, 1, 4));
        return logLikelihoods(List.of(Track.free(sphere)), rule, seen, unseen(seen))[0];
    }

    private long unseen(long seen) {
        return Math.min(data.count() - seen, Math.max(seen, 8 * GLANCE));
    }

    private Track refined(Track start, Quadrature rule, long count, int steps) {
        Stage stage =
                new Stage(run, "trying " + start.symmetry().symbol() + " symmetry", data, ceiling, start, count, rule);
        return start.at(stage.advance(steps));
    }

    private double[] logLikelihoods(List<Track> tracks, Quadrature rule, long first, long count) {
        List<double[][][]> models = tracks.stream().map(Track::bands).toList();
        return data
                .expect(
                        run,
                        "testing for symmetry",
                        first,
                        count,
                        models,
                        rule,
                        Degrees.evidence(models.get(0).length - 1))
                .stream()
                .mapToDouble(Expectation::logLikelihood)
                .toArray();
    }
}
