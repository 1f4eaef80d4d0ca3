package org.fastmra.imaging.internal.sorting;

import java.util.Comparator;
import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.matching.Match;

/**
 * How a picker missed the molecules of a class. A particle of pose g has the shift g · aim, and a Gaussian error.
 *
 * @param aim the point of the map that the picks were centred on, on average
 * @param variance that of the error along an axis; 0 if the shifts scatter no more than their noise
 */
record PickError(Shift aim, double variance) {
    static final PickError NONE = new PickError(Shift.NONE, 0);

    /** A few picks are exceptions that may lie anywhere, so no shift costs more nats than this. */
    static final double MOST_COST = 9;

    /** The median of a χ² variable with three degrees of freedom. */
    private static final double MEDIAN_SQUARE = 2.366;

    /** A shift's noise is up to this many times its variance at a known pose. */
    private static final double NOISE = 2;

    static PickError of(List<Pick> members) {
        Shift aim = members.stream()
                .map(pick -> pick.match()
                        .shift()
                        .turned(pick.match().pose().rotation().inverse()))
                .reduce(Shift.NONE, Shift::plus)
                .times(1.0 / Math.max(1, members.size()));
        return about(aim, members);
    }

    /** Gives each pick the one of its equivalent poses in which it is aimed most as a usual pick is. */
    static List<Pick> aimedAlike(List<Pick> picks, List<Rotation> turns) {
        List<Pick> byLength = Pick.members(picks, 0).stream()
                .sorted(Comparator.comparingDouble(pick -> pick.match().shift().length()))
                .toList();
        PickError usual = of(List.of(byLength.get(byLength.size() / 2)));
        return picks.stream()
                .map(pick -> pick.with(turns.stream()
                        .map(pick.match()::turned)
                        .min(Comparator.comparingDouble(
                                match -> usual.error(match).length()))
                        .orElseThrow()))
                .toList();
    }

    static PickError about(Shift aim, List<Pick> members) {
        if (members.isEmpty()) {
            return NONE;
        }
        PickError exact = new PickError(aim, 0);
        double seen =
                Junk.median(members, pick -> Math.pow(exact.error(pick.match()).length(), 2)) / MEDIAN_SQUARE;
        return new PickError(
                aim,
                Math.max(
                        0,
                        seen - NOISE * Junk.median(members, pick -> pick.match().variance())));
    }

    /** Returns minus the log of a shift's prior, over that of the likeliest one. */
    double cost(Match match) {
        Shift error = error(match);
        return Math.min(MOST_COST, error.dot(error) / (2 * (variance + NOISE * match.variance())));
    }

    Shift expected(Rotation pose) {
        return aim.turned(pose);
    }

    Shift error(Match match) {
        return match.shift().minus(expected(match.pose().rotation()));
    }

    /** Returns the posterior mean of a shift, which for centred picks adds no noise of its own. */
    Pick shrink(Pick pick) {
        Match match = pick.match();
        Shift error = error(match);
        double total = variance + match.variance();
        return cost(match) >= MOST_COST
                ? pick
                : pick.with(match.at(match.shift().minus(error.times(match.variance() / total))));
    }
}
