package org.fastmra.imaging.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.imaging.internal.expansion.Placement;
import org.fastmra.imaging.internal.matching.Leeway;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.imaging.internal.matching.Matching;
import org.fastmra.imaging.internal.matching.Projector;
import org.fastmra.so3.internal.auto.Steps;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.model.Pose;
import org.fastmra.volume.Volume;

/**
 * Alternates two searches that hardly depend on each other once a molecule is centred: for the rotation at a fixed shift,
 * over all of SO(3), and for the shift at that rotation, over all that are allowed.
 *
 * @param turns each is applied to the map before a particle's best rotation, to give a pose to try
 */
record Rounds(Limits limits, List<Rotation> turns, Run run) {
    private static final int MOST_ROUNDS = 8;

    /** In voxels. Each round leaves a fraction of the last one's move. */
    private static final double SETTLED_MOVE = 0.2;

    /** The share of particles that may still change their class. */
    private static final double SETTLED_CHANGE = 0.02;

    Rounds(Limits limits, Run run) {
        this(limits, List.of(Rotation.identity()), run);
    }

    Rounds alsoTrying(List<Rotation> others) {
        return new Rounds(limits, Stream.concat(turns.stream(), others.stream()).toList(), run);
    }

    /** Finds one structure among centred particles, with no reference or from one. */
    Sorting start(Centring centred, Optional<Volume> reference) {
        Sorting blind = new Sorting(
                centred.ball(), centred.gauge(), List.of(centred.ball().empty()), centred.picks());
        try (Expansion expansion = blind.expand(run)) {
            Steps steps = Steps.on(run, expansion.model().select(blind.places(0)));
            Bands found = steps.improve(steps.search(reference.map(blind.ball()::coefficients)), PointGroup.TRIVIAL, 2);
            return judged(
                    matched(blind.with(List.of(found), blind.picks()), expansion.model(), List.of(PickError.NONE)));
        }
    }

    /** Makes rounds until the shifts and the classes stay, and gives each doubtful particle other starts on the way. */
    Sorting settle(Sorting start) {
        Sorting sorting = start;
        Rescue rescue = new Rescue(this, run);
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            Sorting next = round(sorting, PointGroup.TRIVIAL);
            boolean isSettled = isNear(sorting, next);
            sorting = limits.shift() >= 1 && (isSettled || round % 2 == 0) ? rescue.attempt(next) : next;
            if (isSettled && isNear(next, sorting)) {
                break;
            }
        }
        return limits.shift() >= 1 ? rescue.persist(sorting) : sorting;
    }

    /** Makes a few rounds, which are enough to tell what the classes do not explain. */
    Sorting steady(Sorting start) {
        Sorting once = round(start, PointGroup.TRIVIAL);
        return isNear(start, once) ? once : round(once, PointGroup.TRIVIAL);
    }

    /** Refits each class to its members, and matches every particle again. */
    Sorting round(Sorting sorting, PointGroup symmetry) {
        try (Expansion expansion = sorting.expand(run)) {
            List<Bands> classes = IntStream.range(0, sorting.classes().size())
                    .mapToObj(kind -> Steps.on(run, expansion.model().select(sorting.places(kind)))
                            .improve(sorting.classes().get(kind), symmetry, 1))
                    .toList();
            return judged(matched(sorting.with(classes, sorting.picks()), expansion.model()));
        }
    }

    /** Matches every particle to the classes as they are, and leaves its verdict. */
    Sorting matched(Sorting sorting, ObservationModel expanded) {
        return matched(sorting, expanded, errors(sorting));
    }

    private Sorting matched(Sorting sorting, ObservationModel expanded, List<PickError> errors) {
        return sorting.rematched(match(sorting, expanded, Pick.placements(sorting.picks()), errors));
    }

    List<PickError> errors(Sorting sorting) {
        return IntStream.range(0, sorting.classes().size())
                .mapToObj(kind -> error(sorting.members(kind)))
                .toList();
    }

    PickError error(List<Pick> members) {
        return limits.shift() > 0 ? PickError.of(members) : PickError.NONE;
    }

    List<Match> match(Sorting sorting, ObservationModel expanded, List<Placement> starts, List<PickError> errors) {
        Ball ball = sorting.ball();
        List<Bands> classes = sorting.classes();
        List<List<Pose>> poses =
                classes.stream().map(signal -> expanded.poses(run, signal)).toList();
        List<Projector> maps = run.map(
                "matching",
                classes.size(),
                () -> kind -> new Projector(ball.stock().frequencies(), ball.map(classes.get(kind))));
        return run.map("finding shifts", starts.size(), () -> {
            Matching matching = new Matching(ball.stock(), sorting.gauge());
            return i -> matching.best(
                    starts.get(i),
                    IntStream.range(0, classes.size())
                            .boxed()
                            .flatMap(kind -> candidates(
                                    kind, maps.get(kind), poses.get(kind).get(i), errors.get(kind)))
                            .toList());
        });
    }

    private Stream<Matching.Candidate> candidates(int kind, Projector map, Pose best, PickError error) {
        return turns.stream()
                .map(best::after)
                .map(pose -> new Matching.Candidate(
                        kind, map, pose, new Leeway(error.expected(pose.rotation()), limits.shift())));
    }

    /** Names the junk, and draws each shift towards what the picker does on average. */
    private Sorting judged(Sorting sorting) {
        return shrunk(named(sorting));
    }

    Sorting named(Sorting sorting) {
        return sorting.updated(
                sorting.picks().stream()
                        .collect(Collectors.groupingBy(pick -> pick.match().kind()))
                        .values()
                        .stream()
                        .flatMap(nearest -> Junk.judge(nearest).stream()));
    }

    Sorting shrunk(Sorting sorting) {
        List<PickError> errors = errors(sorting);
        return sorting.with(
                sorting.classes(),
                sorting.picks().stream()
                        .map(pick -> errors.get(pick.match().kind()).shrink(pick))
                        .toList());
    }

    private static boolean isNear(Sorting before, Sorting after) {
        int changed = 0;
        List<Double> moves = new ArrayList<>(List.of(0.0));
        for (int i = 0; i < before.picks().size(); i++) {
            Pick old = before.picks().get(i);
            Pick now = after.picks().get(i);
            if (old.isJunk() != now.isJunk()
                    || (!now.isJunk() && old.match().kind() != now.match().kind())) {
                changed++;
            } else if (!now.isJunk()) {
                moves.add(now.match().shift().minus(old.match().shift()).length());
            }
        }
        return changed <= SETTLED_CHANGE * before.picks().size() && Junk.median(moves, move -> move) < SETTLED_MOVE;
    }
}
