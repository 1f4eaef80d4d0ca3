package org.fastmra.imaging.internal.sorting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.imaging.internal.expansion.Placement;
import org.fastmra.imaging.internal.matching.Match;

/**
 * A wrong shift gives a wrong rotation, which then holds it there. So doubtful particles start again from other shifts, in
 * waves that go on for as long as they save some. Each wave has starts that no earlier one had.
 */
final class Rescue {
    /** A molecule may have missed its pose if its scale is below this share of the usual, or else among the lowest. */
    private static final double DOUBTFUL = 0.75;

    /** The lowest are at least this share of a class, and so many times those that the last wave saved, up to half. */
    private static final double LOWEST = 0.04;

    private static final int WIDENING = 5;

    /** In diameters. Starts are scattered about a guess by this much along each axis. */
    private static final double SCATTER = 0.05;

    /** A wave has a third as many starts as there are picks, but no fewer and no more than this for each doubtful one. */
    private static final int FEWEST_STARTS = 3;

    private static final int MOST_STARTS = 24;

    private static final int MOST_WAVES = 8;

    /** Waves end after so many in a row have each saved less than this share of the picks. */
    private static final int IDLE_WAVES = 2;

    private static final double FEW = 0.002;

    /** The same for the last waves. Each lost molecule is far off, so even so few outweigh the error of all the others. */
    private static final double FEWER = 0.001;

    /** The starts of each stray in the last waves. */
    private static final int LAST_STARTS = 16;

    /** A pose that was only a little off gains less than this factor. */
    private static final double BETTER = 1.02;

    /** Starts that are expanded at a time. */
    private static final int BATCH = 2048;

    private final Rounds rounds;
    private final Run run;
    private final Random random = new Random(1);
    private final Set<Integer> visited = new HashSet<>();

    Rescue(Rounds rounds, Run run) {
        this.rounds = rounds;
        this.run = run;
    }

    Sorting attempt(Sorting start) {
        Sorting sorting = start;
        List<Pick> doubtful = doubtful(sorting, LOWEST);
        for (int wave = 0, idle = 0; wave < MOST_WAVES && idle < IDLE_WAVES && !doubtful.isEmpty(); wave++) {
            Sorting before = sorting;
            int each = Math.max(
                    FEWEST_STARTS, Math.min(MOST_STARTS, sorting.picks().size() / 3 / doubtful.size()));
            sorting = tried(sorting, starts(sorting, doubtful, each));

            double saved = (double) saved(before, sorting) / sorting.picks().size();
            idle = saved > FEW ? 0 : idle + 1;
            doubtful = doubtful(sorting, Math.min(0.5, Math.max(LOWEST, WIDENING * saved)));
        }
        return sorting;
    }

    /** The strays that are least round may yet be molecules. They get whole waves to themselves, for as long as those save some. */
    Sorting persist(Sorting start) {
        Sorting sorting = start;
        for (int wave = 0, idle = 0;
                wave < MOST_WAVES && idle < IDLE_WAVES && !sorting.strays().isEmpty();
                wave++) {
            List<Pick> strays = sorting.strays();
            List<Pick> shaped = strays.stream()
                    .sorted(Comparator.comparingDouble(pick -> -pick.roundness().residual()))
                    .limit((long) Math.ceil(LOWEST * sorting.picks().size()))
                    .toList();
            sorting = tried(sorting, starts(sorting, shaped, LAST_STARTS));
            idle = strays.size() - sorting.strays().size()
                            > FEWER * sorting.picks().size()
                    ? 0
                    : idle + 1;
        }
        return sorting;
    }

    /** Counts the molecules that have gained more than a search does by chance. */
    private static long saved(Sorting before, Sorting after) {
        return IntStream.range(0, after.picks().size())
                .filter(i -> !after.picks().get(i).isJunk())
                .filter(i -> after.picks().get(i).match().gain()
                        > BETTER * before.picks().get(i).match().gain() + Junk.BY_CHANCE)
                .count();
    }

    /** A blob is tried once, if it is not empty: it may be one lobe of a molecule. */
    private List<Pick> doubtful(Sorting sorting, double lowest) {
        List<PickError> errors = rounds.errors(sorting);
        double[] least = IntStream.range(0, sorting.classes().size())
                .mapToObj(sorting::members)
                .mapToDouble(members -> leastScale(members, lowest))
                .toArray();
        return sorting.picks().stream()
                .filter(pick -> pick.isJunk()
                        ? pick.verdict() == Pick.Verdict.STRAY
                                || (!visited.contains(pick.index())
                                        && pick.match().scale()
                                                > least[pick.match().kind()] / 2)
                        : pick.match().scale() <= least[pick.match().kind()]
                                || errors.get(pick.match().kind()).cost(pick.match()) >= PickError.MOST_COST)
                .toList();
    }

    private static double leastScale(List<Pick> members, double lowest) {
        double[] scales = members.stream()
                .mapToDouble(pick -> pick.match().scale())
                .sorted()
                .toArray();
        return Math.max(DOUBTFUL * scales[scales.length / 2], scales[(int) (lowest * scales.length)]);
    }

    /** A particle's first wave tries the centroid of its energy, its blind centre and its pick. Later ones scatter. */
    private List<Placement> starts(Sorting sorting, List<Pick> doubtful, int each) {
        double scatter = SCATTER * sorting.ball().diameter();
        List<Placement> starts = new ArrayList<>();
        for (Pick pick : doubtful) {
            Shift centroid = pick.blind().byEnergy();
            Stream<Shift> shifts = visited.add(pick.index())
                    ? Stream.of(centroid, pick.blind().bySphere(), Shift.NONE)
                    : Stream.generate(() -> centroid.times(random.nextDouble(0.25, 1))
                                    .plus(gaussian().times(scatter)))
                            .limit(each);
            shifts.forEachOrdered(shift -> starts.add(new Placement(pick.index(), shift, 1)));
        }
        return starts;
    }

    private Shift gaussian() {
        return new Shift(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private Sorting tried(Sorting sorting, List<Placement> starts) {
        List<PickError> errors = rounds.errors(sorting);
        Comparator<Match> byPosterior = Comparator.comparingDouble(
                match -> match.gain() - errors.get(match.kind()).cost(match));
        Map<Integer, Match> best = new HashMap<>();
        sorting.picks().forEach(pick -> best.put(pick.index(), pick.match()));
        for (int first = 0; first < starts.size(); first += BATCH) {
            List<Placement> batch = starts.subList(first, Math.min(starts.size(), first + BATCH));
            try (Expansion expansion = sorting.ball().expand(batch, run)) {
                List<Match> matches = rounds.match(sorting, expansion.model(), batch, errors);
                for (int i = 0; i < batch.size(); i++) {
                    best.merge(batch.get(i).index(), matches.get(i), BinaryOperator.maxBy(byPosterior));
                }
            }
        }
        return rounds.named(sorting.rematched(sorting.picks().stream()
                .map(pick -> best.getOrDefault(pick.index(), pick.match()))
                .toList()));
    }
}
