package org.fastmra.tomo;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Directions;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.imaging.internal.projection.Brief;
import org.fastmra.imaging.internal.projection.Location;
import org.fastmra.imaging.internal.projection.Solution;
import org.fastmra.imaging.internal.sorting.Limits;

/** Finds what should make a user doubt a first model from projections. */
final class ModelDoubts {
    /** Fewer images are too few to hold any out, or to fill the directions evenly. */
    private static final int FEW = 200;

    private static final int DIRECTIONS = 400;
    private static final int MOST_VIEWS = 2000;

    /** A slice sees the directions within this sine of its plane: a cell of the transform, at ten cycles a box. */
    private static final double SEEN = 0.1;

    /** A direction with less than this share of the even count of slices is unseen. */
    private static final double FAINT = 0.05;

    private ModelDoubts() {}

    static void of(Solution whole, Brief brief, boolean withHalves, Run run) {
        List<Location> all = whole.locations();
        if (all.size() < FEW) {
            run.warn("Only " + all.size() + " images were given, and a wrong map can fit so few; compare the maps of"
                    + " several seeds (--seed).");
        }
        if (!whole.hasShape()) {
            run.warn("The map explains images that it has not seen no better than a sphere does, so its shape may be"
                    + " noise" + (withHalves ? "." : "; test it with half sets (--halves)."));
            return;
        }
        if (whole.isForced()) {
            run.warn("The images do not have " + brief.symmetry().orElseThrow()
                    + " symmetry, or the search has not found"
                    + " it, so imposing it blurs the map; leave it out to have one found.");
        }
        int size = whole.classes().get(0).map().size();
        for (int kind = 0; kind < brief.classes(); kind++) {
            int own = kind;
            List<Location> members =
                    all.stream().filter(at -> !at.isJunk() && at.kind() == own).toList();
            String where = brief.classes() == 1 ? "" : "In class " + (kind + 1) + ", ";
            if (members.isEmpty()) {
                run.warn("Class " + (kind + 1) + " has no images, so its map is noise; ask for fewer classes.");
                continue;
            }
            String symmetry = whole.classes().get(kind).symmetry();
            if (brief.symmetry().isEmpty() && !symmetry.equals("C1")) {
                Doubts.ofSymmetry(where, symmetry, run);
            }
            Limits limits = brief.limits();
            long atLimit = members.stream()
                    .filter(at -> limits.isReachedBy(size * at.shift().length()))
                    .count();
            Doubts.ofShifts(where, (double) atLimit / members.size(), run);
            if (members.size() >= FEW) {
                Doubts.ofViews(where, unseen(members, NamedGroups.inRelion(symmetry)), run);
            }
        }
        Doubts.ofJunk((double) all.stream().filter(Location::isJunk).count() / all.size(), run);
    }

    /** Returns the share of the directions in the map's transform that hardly any slice passes through. */
    private static double unseen(List<Location> members, List<Rotation> group) {
        int every = 1 + members.size() * group.size() / MOST_VIEWS;
        List<double[]> normals = IntStream.range(0, members.size())
                .filter(i -> i % every == 0)
                .boxed()
                .flatMap(i -> group.stream().map(members.get(i).pose()::times))
                .map(pose -> pose.matrix()[2])
                .toList();
        long faint = Directions.even(DIRECTIONS).stream()
                .filter(d -> normals.stream()
                                .filter(n -> Math.abs(n[0] * d[0] + n[1] * d[1] + n[2] * d[2]) < SEEN)
                                .count()
                        < FAINT * SEEN * normals.size())
                .count();
        return (double) faint / DIRECTIONS;
    }
}
