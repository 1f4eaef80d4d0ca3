package org.fastmra.imaging.internal.sorting;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.imaging.internal.expansion.Placement;
import org.fastmra.imaging.internal.expansion.Stock;
import org.fastmra.imaging.internal.matching.Gauge;
import org.fastmra.imaging.internal.matching.Leeway;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.imaging.internal.matching.Matching;
import org.fastmra.imaging.internal.matching.Projector;
import org.fastmra.imaging.internal.matching.Roundness;

/**
 * Centres particles of unknown pose on their own spherical average, sets aside those that are unlike it, and finds how
 * far the molecule reaches.
 *
 * @param ball holds the molecule, and has its spherical average
 */
record Centring(Ball ball, Gauge gauge, List<Pick> picks) {
    /** Enough for a spherical average, which has few numbers. */
    private static final int SAMPLE = 192;

    private static final int ROUNDS = 3;

    /** The ball holds this share of the energy that stands above the noise. */
    private static final double ENERGY = 0.97;

    /** The gauge looks at less, since neighbours come close to the rim. */
    private static final double GAUGED_ENERGY = 0.85;

    /** Centres some particles. A gauge that has been used before stays, so that residuals can be compared. */
    static Centring of(Ball any, List<Integer> indices, Optional<Gauge> earlier, Limits limits, Run run) {
        Ball widest = limits.ball(any, any.size());
        Gauge rough = new Gauge(any.stock(), 3 * widest.diameter() / 4);
        List<Integer> sample = Pick.spread(indices, SAMPLE);
        List<Placement> kept = sample.stream()
                .map(index -> new Placement(index, Shift.NONE, 1))
                .toList();
        for (int round = 0; round < (limits.shift() > 0 ? ROUNDS : 1); round++) {
            List<Match> matches = blind(widest.around(kept, run), rough, sample, limits, run);
            Junk junk = Junk.among(matches);
            kept = IntStream.range(0, sample.size())
                    .filter(i -> !junk.isOdd(matches.get(i)))
                    .mapToObj(i -> new Placement(sample.get(i), matches.get(i).shift(), 1))
                    .toList();
        }
        double[] energies = energies(any.stock(), rough, kept, run);
        Ball ball = limits.ball(any, 2 * Extent.radiusHolding(ENERGY, energies)).around(kept, run);
        int core = Math.min(ball.diameter(), 2 * Extent.radiusHolding(GAUGED_ENERGY, energies) + 2);
        Gauge gauge = earlier.orElseGet(() -> new Gauge(any.stock(), Math.max(Ball.LEAST_DIAMETER, core)));
        return new Centring(ball, gauge, picks(ball, gauge, indices, limits, run));
    }

    private static List<Match> blind(Ball ball, Gauge gauge, List<Integer> indices, Limits limits, Run run) {
        Projector sphere = new Projector(ball.stock().frequencies(), ball.map(ball.empty()));
        Leeway leeway = new Leeway(Shift.NONE, limits.shift());
        return run.map("centring", indices.size(), () -> {
            Matching matching = new Matching(ball.stock(), gauge);
            return i -> matching.blind(indices.get(i), sphere, leeway);
        });
    }

    private static List<Pick> picks(Ball ball, Gauge gauge, List<Integer> indices, Limits limits, Run run) {
        List<Match> matches = blind(ball, gauge, indices, limits, run);
        List<Pick> picks = run.map("centring", indices.size(), () -> {
            Matching matching = new Matching(ball.stock(), gauge);
            return i -> {
                Match match = matches.get(i);
                int index = indices.get(i);
                Shift centroid = limits.shift() > 0 ? matching.centroid(index) : Shift.NONE;
                Roundness roundness = Stream.of(match.shift(), centroid)
                        .distinct()
                        .map(shift -> matching.roundness(new Placement(index, shift, 1)))
                        .max(Comparator.comparingDouble(Roundness::gain))
                        .orElseThrow();
                return new Pick(
                        index, new Pick.Blind(match.shift(), centroid, roundness), match, Pick.Verdict.MOLECULE, 1);
            };
        });
        Junk junk = Junk.among(matches);
        List<Pick> judged =
                Junk.judge(picks, pick -> junk.isOdd(pick.match()) ? Pick.Verdict.STRAY : Pick.Verdict.MOLECULE);
        PickError error = PickError.about(Shift.NONE, Pick.members(judged, 0));
        // A scale on a sphere says more of the pose than of the particle.
        return judged.stream()
                .map(pick -> error.shrink(pick).judged(pick.verdict(), 1))
                .toList();
    }

    /** Returns the molecule's energy by radius. The mean square falls to the noise's, and rises where neighbours begin. */
    private static double[] energies(Stock stock, Gauge gauge, List<Placement> particles, Run run) {
        List<double[]> profiles = run.map("measuring the molecule", particles.size(), () -> {
            Matching matching = new Matching(stock, gauge);
            return i -> matching.profile(particles.get(i));
        });
        double[] mean = IntStream.range(0, profiles.get(0).length)
                .mapToDouble(radius -> profiles.stream()
                        .mapToDouble(profile -> profile[radius])
                        .sum())
                .toArray();
        Comparator<Integer> byLevel = Comparator.comparingDouble(radius -> mean[radius]);
        int peak = IntStream.range(0, mean.length - 1).boxed().max(byLevel).orElseThrow();
        int valley = IntStream.range(peak, mean.length).boxed().min(byLevel).orElseThrow();
        return IntStream.rangeClosed(0, valley)
                .mapToDouble(radius -> Math.max(0, mean[radius] - mean[valley]) * radius * radius)
                .toArray();
    }
}
