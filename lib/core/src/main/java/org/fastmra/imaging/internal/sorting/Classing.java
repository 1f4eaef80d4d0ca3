package org.fastmra.imaging.internal.sorting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.mixture.Split;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.so3.internal.auto.BallFamily;
import org.fastmra.volume.Volume;

/**
 * Adds classes one at a time. Another molecule shows among the strays, and gets a search of its own. Another state of the
 * same one is found by splitting a class. No class starts from nothing beside a grown one, so none is starved.
 */
record Classing(Rounds rounds, Consumer<String> warn, Run run) {
    /** Strays are worth a search if they are this share of the picks, and this many. */
    private static final double STRAY_SHARE = 0.05;

    private static final int LEAST_STRAYS = 20;

    /** Strays are clearly one molecule if its map explains this many times as much of their shape as it leaves. */
    private static final double CLEARLY = 3;

    /** In diameters. A class that fits another only so far off its centre is no state of it, and stays where it is. */
    private static final double FARTHEST = 0.12;

    /** Returns a sorting with one more class. Strays that may be mere lumps of ice must gain more than a split does. */
    Sorting grow(Sorting sorting) {
        Junk usual = Junk.among(sorting.picks().stream()
                .filter(pick -> !pick.isJunk())
                .map(Pick::match)
                .toList());
        Optional<Sorting> strays = ofStrays(sorting, usual);
        List<Pick> members = strays.map(own -> own.members(0)).orElse(List.of());
        if (strays.isPresent()
                && Junk.median(
                                members,
                                pick -> pick.roundness().residual()
                                        - pick.match().residual())
                        > CLEARLY * (Junk.median(members, pick -> pick.match().residual()) - usual.residual())) {
            return joined(sorting, sorting.classes().size(), strays.get());
        }
        Split<Bands> split;
        try (Expansion expansion = sorting.expand(run)) {
            List<int[]> places = IntStream.range(0, sorting.classes().size())
                    .mapToObj(sorting::places)
                    .toList();
            split = Split.best(new BallFamily(run, expansion.model()), sorting.classes(), places);
        }
        if (strays.isPresent()
                && (Junk.median(members, Junk::shapeGain) - Junk.BY_CHANCE) * members.size() > split.gain()) {
            return joined(sorting, sorting.classes().size(), strays.get());
        }
        split.doubt(sorting.classes().size()).ifPresent(warn);
        return parted(sorting, split);
    }

    /** Strays are a class if one structure that is no sphere leaves as little of them as the other classes leave of theirs. */
    private Optional<Sorting> ofStrays(Sorting sorting, Junk usual) {
        List<Pick> strays = sorting.strays();
        if (strays.size() < Math.max(LEAST_STRAYS, STRAY_SHARE * sorting.picks().size())) {
            return Optional.empty();
        }
        Sorting own = rounds.round(afresh(sorting, strays), PointGroup.TRIVIAL);
        List<Pick> members = own.members(0);
        boolean isClass = 3 * members.size() > strays.size()
                && Junk.median(members, pick -> pick.match().residual()) < usual.residual() + usual.tolerance()
                && Junk.median(members, Junk::shapeGain) > Junk.BY_CHANCE;
        return isClass ? Optional.of(own) : Optional.empty();
    }

    private Sorting parted(Sorting sorting, Split<Bands> best) {
        int[] places = sorting.places(best.parent());
        int added = sorting.classes().size();
        List<Pick> picks = new ArrayList<>(sorting.picks());
        for (int place : best.second()) {
            Match match = picks.get(places[place]).match();
            picks.set(places[place], picks.get(places[place]).with(match.as(added)));
        }
        Sorting parted = sorting.with(best.applyTo(sorting.classes()), picks);
        return best.areAlike() ? parted : searchedAgain(searchedAgain(parted, best.parent()), added);
    }

    /** What grew from a blend of two molecules may have stuck half way, so a search of its own competes with it. */
    private Sorting searchedAgain(Sorting sorting, int kind) {
        Sorting alone = sorting.only(kind);
        Sorting kept = rounds.round(alone.with(alone.classes(), alone.members(0)), PointGroup.TRIVIAL);
        Sorting own = afresh(sorting, kept.picks());
        return joined(sorting, kind, gain(own) > gain(kept) ? own : kept);
    }

    private static double gain(Sorting sorting) {
        return sorting.picks().stream().mapToDouble(pick -> pick.match().gain()).sum();
    }

    private Sorting afresh(Sorting sorting, List<Pick> picks) {
        List<Integer> indices = picks.stream().map(Pick::index).toList();
        return rounds.start(
                Centring.of(sorting.ball(), indices, Optional.of(sorting.gauge()), rounds.limits(), run),
                Optional.empty());
    }

    /** Puts a class that was fitted alone in a place of the sorting, or after the last. */
    private Sorting joined(Sorting sorting, int kind, Sorting alone) {
        Sorting own = rounds.limits().shift() > 0 ? centredAsTheOthers(alone, sorting, kind) : alone;
        Sorting wide = own.ball().diameter() > sorting.ball().diameter() ? sorting.in(own.ball()) : sorting;
        List<Bands> classes = new ArrayList<>(wide.classes());
        Bands signal = wide.ball().bands(own.ball().map(own.classes().get(0)));
        if (kind < classes.size()) {
            classes.set(kind, signal);
        } else {
            classes.add(signal);
        }
        return wide.with(classes, wide.picks())
                .updated(own.picks().stream().map(pick -> pick.with(pick.match().as(kind))));
    }

    /**
     * Each class's rotation is searched for at the shift that the particle has. So a class must be centred as the one that it
     * resembles is, or particles would stay where they are.
     */
    private static Sorting centredAsTheOthers(Sorting alone, Sorting sorting, int kind) {
        Volume map = alone.ball().map(alone.classes().get(0));
        Shift centre = IntStream.range(0, sorting.classes().size())
                .filter(other -> other != kind)
                .mapToObj(other ->
                        Overlay.of(map, sorting.ball().map(sorting.classes().get(other))))
                .max(Comparator.comparingDouble(Overlay::correlation))
                .orElseThrow()
                .centre();
        return centre.length() > FARTHEST * sorting.ball().diameter()
                ? alone
                : alone.moved(centre.times(-1), alone.ball().across(alone.ball().diameter() + 2 * centre.length() - 1));
    }
}
