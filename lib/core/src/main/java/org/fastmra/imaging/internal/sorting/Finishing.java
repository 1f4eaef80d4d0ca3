package org.fastmra.imaging.internal.sorting;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Decorator;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.harmonics.internal.GroupAxes;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.harmonics.internal.SelfRotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.internal.Checks;
import org.fastmra.so3.Em;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.so3.internal.auto.Resumed;
import org.fastmra.so3.internal.auto.Steps;
import org.fastmra.so3.internal.em.ReferenceStart;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.FilteredModel;
import org.fastmra.so3.internal.model.ViewPrior;
import org.fastmra.volume.Volume;

/** Takes one class from settled shifts to its final map: its size, its centre, its symmetry, its views, and the last fit. */
record Finishing(Sorter sorter, Rounds rounds, Run run) {
    /** Picks whose error has less variance than this, in voxels², were centred on purpose. */
    private static final double CENTRED = 0.1;

    /** Such picks keep their own centre, if it is within this share of the box of the molecule's. */
    private static final double NEAR = 0.1;

    /** A free fit can also absorb some of the neighbours and of the error in the wedge, which is no asymmetry. */
    private static final double ALLOWANCE = 0.04;

    /** The share of the energy that the top quarter of the degrees must hold, for more degrees to be fitted. */
    private static final double DETAILED = 0.02;

    private record Framed(Sorting sorting, PointGroup symmetry) {}

    Structure finish(Sorting alone) {
        Framed symmetric = symmetric(measured(alone));
        PointGroup symmetry = symmetric.symmetry();
        Sorting sorting =
                widened(sorter.limits().shift() > 0 ? placed(symmetric.sorting(), symmetry) : symmetric.sorting());
        Expansion expansion = sorting.expand(run);
        List<Rotation> poses = sorting.members(0).stream()
                .map(pick -> pick.match().pose().rotation())
                .toList();
        FilteredModel members = expansion.model().select(sorting.places(0)).withViews(ViewPrior.learn(poses, symmetry));
        Bands start = sorting.classes().get(0);
        Estimator<BallSignal> method = Decorator.change(sorter.estimator(), bare -> last(bare, sorting, symmetry));
        Estimate<BallSignal> fit = run.enclose(() -> method.fit(BallData.of(members), run.engine()));
        // Any other method has an orientation of its own.
        Bands signal = auto().isPresent()
                ? Bands.of(fit.signal())
                : Bands.of(fit.signal()).turned(BestRotation.between(fit.signal(), start.signal()));
        return new Structure(sorting.with(List.of(signal), sorting.picks()), symmetry, fit, expansion, members, rounds);
    }

    /** Higher degrees are worth their time only if the highest so far hold some energy. Other methods get all they are given. */
    private Sorting widened(Sorting sorting) {
        Bands signal = sorting.classes().get(0);
        double lower = signal.resized(signal.bandlimit() * 3 / 4).anisotropicEnergy();
        if (auto().isPresent() && !(lower < (1 - DETAILED) * signal.anisotropicEnergy())) {
            return sorting;
        }
        Ball finest = sorting.ball().upTo(Checks.MAX_BANDLIMIT);
        return finest.bandlimit() > signal.bandlimit() ? sorting.in(finest) : sorting;
    }

    private Optional<Auto> auto() {
        return Decorator.bare(sorter.estimator()) instanceof Auto auto ? Optional.of(auto) : Optional.empty();
    }

    private Estimator<BallSignal> last(Estimator<BallSignal> bare, Sorting sorting, PointGroup symmetry) {
        if (bare instanceof Em em && sorter.reference().isPresent()) {
            return em.from(new ReferenceStart(
                    sorting.ball().coefficients(sorter.reference().get())));
        }
        return bare instanceof Auto ? new Resumed(sorting.classes().get(0), symmetry) : bare;
    }

    /**
     * Averages the whole box at the poses that are known, where neighbours cancel and all of the molecule shows. Returns
     * the class in the ball that it needs, about its centroid, through which every axis of symmetry runs.
     */
    private Sorting measured(Sorting alone) {
        Limits limits = sorter.limits();
        Sorting wide = alone.in(limits.ball(sorter.box(), sorter.box().size()));
        try (Expansion expansion = wide.ball().expand(Pick.placements(wide.members(0)), run)) {
            Bands signal =
                    Steps.on(run, expansion.model()).improve(wide.classes().get(0), PointGroup.TRIVIAL, 1);
            Extent extent = Extent.of(wide.ball().map(signal));
            Shift move = limits.shift() > 0 ? extent.centroid().times(-1) : Shift.NONE;
            double diameter =
                    extent.diameter() + 2 * extent.centroid().plus(move).length();
            return wide.with(List.of(signal), wide.picks()).moved(move, limits.ball(wide.ball(), diameter));
        }
    }

    private Framed symmetric(Sorting sorting) {
        Bands free = sorting.classes().get(0);
        Optional<String> given = auto().map(Auto::symmetry).orElse(Optional.of("C1"));
        // Each coefficient of a mean of n particles has noise of variance 1 / n.
        double variance = 1.0 / sorting.places(0).length;
        if (given.isPresent()) {
            PointGroup group = GroupAxes.fitted(given.get(), free);
            auto().ifPresent(method -> method.announce(group, free, variance, run));
            return imposed(sorting, group);
        }
        Optional<PointGroup> largest = SelfRotation.groups(free).stream()
                .filter(group -> Auto.couldHave(free, group, variance))
                .max(Comparator.comparingInt(PointGroup::order));
        if (largest.isEmpty()) {
            return new Framed(sorting, PointGroup.TRIVIAL);
        }
        // Shifts that were fitted with a free map would favour it, so the test is made at those of the symmetric one.
        Sorting trial = imposed(sorting, largest.get()).sorting();
        PointGroup chosen;
        try (Expansion expansion = trial.ball().expand(Pick.placements(trial.members(0)), run)) {
            chosen = Steps.on(run, expansion.model()).symmetry(free, ALLOWANCE);
        }
        auto().orElseThrow().announce(chosen, free, variance, run);
        return chosen.order() == largest.get().order() ? new Framed(trial, largest.get()) : imposed(sorting, chosen);
    }

    private Framed imposed(Sorting sorting, PointGroup group) {
        return new Framed(group.order() == 1 ? sorting : rounds.round(sorting, group), group);
    }

    /** Settles which way round each particle lies, and centres the map as a reference or centred picks have it, or else on its mass. */
    private Sorting placed(Sorting start, PointGroup symmetry) {
        List<Rotation> near = SelfRotation.nearSymmetries(start.classes().get(0), symmetry);
        Sorting relaxed = new Relaxation(rounds, symmetry).relax(start, near);
        List<Rotation> turns = Stream.concat(Stream.of(Rotation.identity()), near.stream())
                .flatMap(turn -> symmetry.elements().stream().map(turn::times))
                .toList();
        Sorting aimed = relaxed.with(relaxed.classes(), PickError.aimedAlike(relaxed.picks(), turns));
        PickError error = PickError.of(aimed.members(0));
        boolean isOnPurpose = error.variance() < CENTRED
                && error.aim().length() < NEAR * start.ball().size();
        Volume map = relaxed.ball().map(relaxed.classes().get(0));
        Shift centre = sorter.reference()
                .map(reference -> Overlay.onReference(map, reference).centre())
                .orElseGet(() -> isOnPurpose ? error.aim() : Extent.centreOfMass(map));
        return recentred(isOnPurpose ? aimed : relaxed, centre, symmetry);
    }

    /** The map's axes of symmetry stay central. */
    private Sorting recentred(Sorting sorting, Shift centre, PointGroup symmetry) {
        Ball ball = sorting.ball();
        Shift allowed = symmetry.elements().stream()
                .map(centre::turned)
                .reduce(Shift.NONE, Shift::plus)
                .times(1.0 / symmetry.order());
        return allowed.length() == 0
                ? sorting
                : sorting.moved(
                        allowed.times(-1),
                        sorter.limits().ball(ball, ball.diameter() + 2 * allowed.length() - Limits.MARGIN));
    }
}
