package org.fastmra.so3.internal.auto;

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
import org.fastmra.so3.internal.halves.Significance;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.ProductGrid;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadratures;

/**
 * Decides by cross-validation whether a signal is symmetric. It matters because the likelihood of a symmetric molecule
 * is flat to second order in every asymmetric direction: left free, those fill with noise that falls only as n^(−1/4),
 * and that no shrinkage can tell from signal.
 *
 * @param allowance the share of a free fit's gain over a sphere that may come from absorbing what the model lacks. A
 *     symmetric fit can absorb less of that, by about the root of its order
 */
record SymmetryChoice(Run run, ObservationModel model, Ceiling ceiling, double allowance) {
    /**
     * Chooses for a signal that was fitted to the first {@code seen} observations. A symmetry that wins is tested again
     * on most of the data, which can show an asymmetry that those could not.
     */
    Track choose(Bands bands, long seen) {
        Track symmetric = best(bands, seen);
        long most = model.count() - model.count() / Tuning.HELD_OUT;
        if (!symmetric.isSymmetric() || most <= seen || most == model.count()) {
            return symmetric;
        }
        Quadrature rule = Quadratures.rough(bands, model.sigma());
        Track free = refined(Track.free(bands), rule, most, Tuning.TRIAL_STEPS + 1);
        Track winner = likeliest(List.of(free, refined(symmetric, rule, most, Tuning.TRIAL_STEPS)), most);
        return winner.isSymmetric() ? winner : best(free.bands(), most);
    }

    private Track best(Bands bands, long seen) {
        long unseen = unseen(seen);
        List<Track> tracks = new ArrayList<>(List.of(Track.free(bands)));
        for (PointGroup group : unseen > 0 ? SelfRotation.groups(bands) : List.<PointGroup>of()) {
            tracks.add(Track.symmetrised(group, bands));
        }
        if (tracks.size() == 1) {
            return tracks.get(0);
        }
        Quadrature rule = Quadratures.rough(bands, model.sigma());
        double[] glance = logLikelihoods(tracks, rule, seen, Math.min(Tuning.GLANCE, unseen));
        double hopeless = Tuning.HOPELESS + allowance * bands.anisotropicEnergy() / (model.sigma() * model.sigma());
        List<Track> contenders = IntStream.range(0, tracks.size())
                .filter(i -> glance[i] > glance[0] - hopeless)
                .mapToObj(i -> i == 0 ? tracks.get(0) : refined(tracks.get(i), rule, seen, Tuning.TRIAL_STEPS))
                .toList();
        return contenders.size() == 1 ? contenders.get(0) : likeliest(contenders, seen);
    }

    /** Returns the most symmetric of the likeliest tracks, of which the first is free. The grid is fine, as a free fit can profit from a rough one's errors. */
    private Track likeliest(List<Track> tracks, long seen) {
        Quadrature rule = Quadratures.resolving(tracks.get(0).bands(), model.sigma(), seen);
        double[] scores = logLikelihoods(tracks, rule, seen, unseen(seen));
        double best = Arrays.stream(scores).max().orElseThrow();
        double gain = best - sphericalScore(tracks.get(0).bands(), seen);
        // Where a sphere does about as well, a symmetry wins only by erasing noise.
        if (gain * (double) unseen(seen) < Significance.NATS) {
            return tracks.get(0);
        }
        double[] earned = IntStream.range(0, scores.length)
                .mapToDouble(i -> scores[i]
                        - allowance * gain / Math.sqrt(tracks.get(i).symmetry().order()))
                .toArray();
        double least = Arrays.stream(earned).max().orElseThrow()
                - Math.min(Tuning.TIE / (double) seen, Tuning.TIED_SHARE * gain);

        return IntStream.range(0, scores.length)
                .filter(i -> earned[i] >= least)
                .mapToObj(tracks::get)
                .max(Comparator.comparingInt(track -> track.symmetry().order()))
                .orElseThrow();
    }

    private double sphericalScore(Bands bands, long seen) {
        Bands sphere = bands.resized(0).resized(bands.bandlimit());
        Quadrature rule = new ProductGrid(new Grid(4, 1, 4));
        return logLikelihoods(List.of(Track.free(sphere)), rule, seen, unseen(seen))[0];
    }

    private long unseen(long seen) {
        return Math.min(model.count() - seen, Math.max(seen, Tuning.LEAST_TEST));
    }

    private Track refined(Track start, Quadrature rule, long count, int steps) {
        Stage stage = new Stage(
                run, "trying " + start.symmetry().symbol() + " symmetry", model.slice(0, count), ceiling, rule);
        return start.at(stage.settle(start, steps).bands());
    }

    private double[] logLikelihoods(List<Track> tracks, Quadrature rule, long first, long count) {
        List<Bands> signals = tracks.stream().map(Track::bands).toList();
        return model.slice(first, count).logLikelihoods(run, "testing for symmetry", signals, rule);
    }
}
