package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.sorting.Overlay;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * What a {@link FirstModel} has found.
 *
 * @param classes the largest first
 * @param locations of each image, in their order
 * @param diameter that of the ball outside which the maps are zero, in voxels
 * @param hasShape whether images that were held out prefer the maps to spheres
 * @param isForced whether they speak against a symmetry that was imposed
 */
public record Solution(
        List<ClassMap> classes, List<Location> locations, double diameter, boolean hasShape, boolean isForced) {
    static Solution of(Refinement fit, List<Location> locations, boolean hasShape, boolean isForced) {
        int size = fit.model().size();
        int[] members = new int[fit.model().classes()];
        locations.stream().filter(at -> !at.isJunk()).forEach(at -> members[at.kind()]++);
        List<Integer> order = IntStream.range(0, members.length)
                .boxed()
                .sorted(Comparator.comparingInt(kind -> -members[kind]))
                .toList();
        List<ClassMap> classes = new ArrayList<>();
        for (int kind : order) {
            Wiener filter = fit.filters().get(kind);
            classes.add(new ClassMap(
                    Voxels.adopt(size, filter.filtered()),
                    Voxels.adopt(size, filter.unfiltered()),
                    fit.symmetries().get(kind),
                    filter.trust()));
        }
        List<Location> renumbered =
                locations.stream().map(at -> at.as(order.indexOf(at.kind()))).toList();
        return new Solution(classes, renumbered, 2 * (fit.radius() * size + 1), hasShape, isForced);
    }

    /** Returns the other hand of a class. The inverted map's projections are the old ones, turned by half a circle. */
    public Solution mirrored(int kind) {
        Rotation half = Rotation.aboutAxis(0, 0, 1, Math.PI);
        return with(kind, classes.get(kind).mirrored(), at -> at.posed(half.times(at.pose()), at.shift()));
    }

    /** Returns a class moved, with the poses and the shifts that leave its images where they are. */
    private Solution moved(int kind, Overlay overlay) {
        Shift centre = overlay.centre().times(1.0 / classes.get(kind).map().size());
        return with(kind, classes.get(kind).moved(overlay), at -> {
            Shift seen = centre.turned(at.pose());
            return at.posed(
                    at.pose().times(overlay.rotation().inverse()), at.shift().minus(new Shift(seen.x(), seen.y(), 0)));
        });
    }

    /** Returns a class in the hand that is nearer to another map's, after the part of the best overlay that is allowed. */
    public Solution like(int kind, Volume other, boolean mayTurn, boolean mayShift) {
        Overlay same = Overlay.of(classes.get(kind).map(), other);
        Overlay opposite = Overlay.of(classes.get(kind).map().mirror(), other);
        Overlay best = opposite.correlation() > same.correlation() ? opposite : same;
        Solution handed = opposite.correlation() > same.correlation() ? mirrored(kind) : this;
        if (!mayTurn) {
            return handed;
        }
        return handed.moved(
                kind,
                mayShift ? best : new Overlay(Shift.NONE, best.rotation(), Shift.NONE, best.correlation(), false));
    }

    private Solution with(int kind, ClassMap changed, UnaryOperator<Location> change) {
        List<ClassMap> others = new ArrayList<>(classes);
        others.set(kind, changed);
        List<Location> moved = locations.stream()
                .map(at -> at.kind() == kind ? change.apply(at) : at)
                .toList();
        return new Solution(others, moved, diameter, hasShape, isForced);
    }
}
