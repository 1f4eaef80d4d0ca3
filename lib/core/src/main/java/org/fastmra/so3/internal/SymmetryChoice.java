package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.harmonics.internal.SelfRotation;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * Decides by cross-validation whether a signal is symmetric. It matters because the likelihood of a symmetric molecule
 * is flat to second order in every asymmetric direction: left free, those fill with noise that falls only as n^(−1/4),
 * and that no shrinkage can tell from signal.
 */
final class SymmetryChoice {
    /** A symmetry that costs this many nats an observation is wrong beyond doubt, and is not refined. */
    private static final double HOPELESS = 1;

    private static final long GLANCE = 512;

    private SymmetryChoice() {}

    /** Chooses for a signal that was fitted to the first {@code seen} observations, by the likelihood of later ones. */
    static Track choose(Run run, EStep data, double[][][] bands, long seen) {
        long unseen = Math.min(data.count() - seen, Math.max(seen, 8 * GLANCE));
        List<Track> tracks = new ArrayList<>(List.of(Track.free(bands)));
        for (PointGroup group : unseen > 0 ? SelfRotation.groups(bands) : List.<PointGroup>of()) {
            tracks.add(Track.symmetrised(group, bands));
        }
        if (tracks.size() == 1) {
            return tracks.get(0);
        }
        Quadrature rule = Quadratures.rough(bands, data.sigma());
        double[] glance = logLikelihoods(run, data, tracks, rule, seen, Math.min(GLANCE, unseen));
        List<Track> contenders = IntStream.range(0, tracks.size())
                .filter(i -> glance[i] > glance[0] - HOPELESS)
                .mapToObj(i -> i == 0 ? tracks.get(0) : refined(run, data, tracks.get(i), rule, seen))
                .toList();
        if (contenders.size() == 1) {
            return contenders.get(0);
        }
        double[] scores = logLikelihoods(run, data, contenders, rule, seen, unseen);
        // A fit gains on its own observations what it loses on others, and that loss shrinks once it has them all.
        double[] own = logLikelihoods(run, data, contenders, rule, 0, seen);
        double recovered = (1 - Math.sqrt((double) seen / (double) data.count())) / 2;
        for (int i = 0; i < scores.length; i++) {
            scores[i] += recovered * (own[i] - scores[i]);
        }
        return contenders.get(IntStream.range(0, scores.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> scores[i]))
                .orElseThrow());
    }

    private static Track refined(Run run, EStep data, Track start, Quadrature rule, long count) {
        Stage stage = new Stage(run, "trying " + start.symmetry().symbol() + " symmetry", data, start, count, rule);
        return start.at(stage.step(stage.step(start.bands()).bands()).bands());
    }

    private static double[] logLikelihoods(
            Run run, EStep data, List<Track> tracks, Quadrature rule, long first, long count) {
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
