package org.fastmra.imaging.internal.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.mixture.Labels;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.imaging.internal.matching.Gauge;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.volume.Volume;

/**
 * Some particles, each matched to one of some classes or found to be junk.
 *
 * @param classes each one's signal, in the ball's basis
 */
record Sorting(Ball ball, Gauge gauge, List<Bands> classes, List<Pick> picks) {
    Sorting with(List<Bands> nextClasses, List<Pick> nextPicks) {
        return new Sorting(ball, gauge, nextClasses, nextPicks);
    }

    /** Returns the picks with a new match each. The members of a class that would be left too few to fit keep their old ones. */
    Sorting rematched(List<Match> matches) {
        double least = Math.max(Labels.LEAST_MEMBERS, Labels.LEAST_SHARE * picks.size() / classes.size());
        List<Pick> next = new ArrayList<>(IntStream.range(0, picks.size())
                .mapToObj(i -> picks.get(i).with(matches.get(i)))
                .toList());
        // Taking members back may starve another class in turn.
        for (int step = 0; step < classes.size() * classes.size(); step++) {
            int kind = step % classes.size();
            if (Pick.members(next, kind).size() < least) {
                Arrays.stream(places(kind))
                        .filter(i -> matches.get(i).kind() != kind)
                        .forEach(i -> next.set(i, picks.get(i)));
            }
        }
        return with(classes, next);
    }

    /** Returns this with each of these picks in the place of the one that has its index. */
    Sorting updated(Stream<Pick> changed) {
        Map<Integer, Pick> byIndex = changed.collect(Collectors.toMap(Pick::index, pick -> pick));
        return with(
                classes,
                picks.stream()
                        .map(pick -> byIndex.getOrDefault(pick.index(), pick))
                        .toList());
    }

    /** Returns the same maps in another ball. */
    Sorting in(Ball other) {
        List<Volume> maps = classes.stream().map(ball::map).toList();
        Ball around = other.around(maps.get(0));
        return new Sorting(around, gauge, maps.stream().map(around::bands).toList(), picks);
    }

    /** Returns a single class with its map moved, in another ball. */
    Sorting moved(Shift move, Ball other) {
        Volume map = move.apply(ball.map(classes.get(0)));
        Ball around = other.around(map);
        return new Sorting(
                around,
                gauge,
                List.of(around.bands(map)),
                picks.stream().map(pick -> pick.following(move)).toList());
    }

    /** Returns where a class's members lie among the picks. */
    int[] places(int kind) {
        return IntStream.range(0, picks.size())
                .filter(i -> picks.get(i).isIn(kind))
                .toArray();
    }

    List<Pick> members(int kind) {
        return Pick.members(picks, kind);
    }

    List<Pick> strays() {
        return picks.stream()
                .filter(pick -> pick.verdict() == Pick.Verdict.STRAY)
                .toList();
    }

    /** Returns one class alone, with the junk that is nearest to it. */
    Sorting only(int kind) {
        return with(
                List.of(classes.get(kind)),
                picks.stream()
                        .filter(pick -> pick.match().kind() == kind)
                        .map(pick -> pick.with(pick.match().as(0)))
                        .toList());
    }

    Expansion expand(Run run) {
        return ball.expand(Pick.placements(picks), run);
    }
}
