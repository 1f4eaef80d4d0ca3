package org.fastmra.bench;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;

/**
 * How a file of poses compares with a simulation's truth. The poses of a class may differ from the true ones by one
 * rotation and one offset, and by the symmetry that its map was given.
 *
 * @param posed the share of the molecules within 15°, whatever their class
 * @param shiftError their root mean square error in voxels, the wrongly posed included
 * @param sorted the share of the molecules that are in the class that holds most of their kind
 * @param junkNamed the share of the junk that is named so; 1 if there is none
 * @param moleculesLost the share of the molecules that are named junk
 */
record PoseScore(double posed, double shiftError, double sorted, double junkNamed, double moleculesLost) {
    private static final double NEAR = Math.toRadians(15);
    private static final int GUESSES = 50;

    /** RELION's Rz(rot) Ry(tilt) Rz(psi), the origin in voxels, and the class. */
    private record Row(Rotation turn, Shift origin, int kind) {}

    private record Pair(Row truth, Row found) {}

    /** Takes the symmetry of each class that was found. Both files list every particle, and have as many classes. */
    static PoseScore of(Path truthFile, Path foundFile, List<String> symmetries) {
        List<Row> truth = rows(truthFile);
        List<Row> found = rows(foundFile);
        int classes = symmetries.size();
        List<Pair> all = IntStream.range(0, truth.size())
                .mapToObj(i -> new Pair(truth.get(i), found.get(i)))
                .toList();
        double posed = 0;
        double squares = 0;
        double sorted = 0;
        for (int kind = 1; kind <= classes; kind++) {
            List<Pair> members = ofKind(all, kind);
            int ours = IntStream.rangeClosed(1, classes)
                    .boxed()
                    .max(Comparator.comparingLong(other -> count(members, other)))
                    .orElseThrow();
            List<Pair> folded = folded(members, NamedGroups.inRelion(symmetries.get(ours - 1)));
            Rotation common = common(folded);
            sorted += (double) count(members, ours);
            posed += (double) folded.stream()
                    .filter(pair -> difference(pair).angleTo(common) < NEAR)
                    .count();
            squares += squaredShiftErrors(folded);
        }
        List<Pair> junk = ofKind(all, classes + 1);
        double molecules = all.size() - junk.size();
        return new PoseScore(
                posed / molecules,
                Math.sqrt(squares / molecules),
                sorted / molecules,
                junk.isEmpty() ? 1 : (double) count(junk, classes + 1) / junk.size(),
                (double) (count(all, classes + 1) - count(junk, classes + 1)) / molecules);
    }

    private static List<Pair> ofKind(List<Pair> pairs, int kind) {
        return pairs.stream().filter(pair -> pair.truth().kind() == kind).toList();
    }

    private static long count(List<Pair> pairs, int foundKind) {
        return pairs.stream().filter(pair -> pair.found().kind() == foundKind).count();
    }

    private static Rotation difference(Pair pair) {
        return pair.truth().turn().times(pair.found().turn().inverse());
    }

    /** The difference with the most neighbours, since wrong poses would pull a mean aside. */
    private static Rotation common(List<Pair> pairs) {
        List<Rotation> differences = pairs.stream().map(PoseScore::difference).toList();
        return differences.stream()
                .limit(GUESSES)
                .max(Comparator.comparingLong(guess -> differences.stream()
                        .filter(other -> other.angleTo(guess) < NEAR / 3)
                        .count()))
                .orElseThrow();
    }

    /** Replaces each found pose by its symmetric copy that is nearest to the truth. */
    private static List<Pair> folded(List<Pair> pairs, List<Rotation> group) {
        Rotation common = common(pairs);
        return pairs.stream()
                .map(pair -> group.stream()
                        .map(element -> new Pair(
                                pair.truth(),
                                new Row(
                                        element.times(pair.found().turn()),
                                        pair.found().origin(),
                                        pair.found().kind())))
                        .min(Comparator.comparingDouble(copy -> difference(copy).angleTo(common)))
                        .orElseThrow())
                .toList();
    }

    private static double squaredShiftErrors(List<Pair> pairs) {
        List<Shift> offsets = pairs.stream()
                .map(pair -> pair.truth()
                        .origin()
                        .minus(pair.found().origin())
                        .turned(pair.truth().turn()))
                .toList();
        Shift mean = offsets.stream().reduce(Shift.NONE, Shift::plus).times(1.0 / offsets.size());
        return offsets.stream()
                .mapToDouble(offset -> Math.pow(offset.minus(mean).length(), 2))
                .sum();
    }

    private static List<Row> rows(Path file) {
        Star star = Star.read(file);
        double pixel = star.table("optics").orElseThrow().number(0, "rlnImagePixelSize");
        StarTable table = star.table("particles").orElseThrow();
        return IntStream.range(0, table.size())
                .mapToObj(row -> new Row(
                        Rotation.ofEuler(
                                Math.toRadians(table.number(row, "rlnAngleRot")),
                                Math.toRadians(table.number(row, "rlnAngleTilt")),
                                Math.toRadians(table.number(row, "rlnAnglePsi"))),
                        new Shift(
                                        table.number(row, "rlnOriginXAngst"),
                                        table.number(row, "rlnOriginYAngst"),
                                        table.number(row, "rlnOriginZAngst"))
                                .times(1 / pixel),
                        table.has("rlnClassNumber") ? (int) table.number(row, "rlnClassNumber") : 1))
                .toList();
    }
}
