package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.star.StarParser;

/** The rows of a STAR file that are particles, each joined to its optics group. */
final class ParticleTable {
    static final String IMAGE = "rlnImageName";
    static final String GROUP = "rlnOpticsGroup";
    static final String HALF = "rlnRandomSubset";
    static final String BOX = "rlnImageSize";
    static final String PREMULTIPLIED = "rlnCtfDataAreCtfPremultiplied";
    static final String STACKS = "rlnTomoSubTomosAre2DStacks";
    static final List<String> EULER = List.of("Rot", "Tilt", "Psi");

    private static final String EXTRACT =
            "extract the particles with RELION's \"Extract subtomos\" or WarpTools ts_export_particles";
    private static final String JOIN = "join the files with RELION's \"Join star files\", or give one of them";

    private final Path file;
    private final boolean isText;
    private final Star star;
    private final StarTable rows;
    private final Optional<StarTable> optics;
    private final Map<Double, Integer> opticsRows = new HashMap<>();

    ParticleTable(Path file, Star stored) {
        this.file = file;
        this.isText = !CryoSparc.isTable(file);
        this.star = joined(withoutEmptyLists(stored));
        this.optics = star.table("optics").filter(groups -> groups.size() > 0);
        this.rows = star.tables().stream()
                .filter(table -> table.has(IMAGE))
                .findFirst()
                .orElseThrow(this::notParticles);
        if (rows.size() == 0) {
            throw FileFaults.refuse(file, "lists no particles", "give a STAR file with a row for each");
        }
        optics.filter(groups -> groups.has(GROUP)).ifPresent(this::index);
    }

    private void index(StarTable groups) {
        for (int row = 0; row < groups.size(); row++) {
            Integer earlier = opticsRows.put(groups.number(row, GROUP), row);
            if (earlier != null && !values(groups, earlier).equals(values(groups, row))) {
                throw new FastmraException(groups.place(row) + ": optics group " + groups.text(row, GROUP)
                        + " is defined twice; " + JOIN + ".");
            }
        }
    }

    /** A tomogram with no picks leaves a table of labels alone. */
    private static Star withoutEmptyLists(Star stored) {
        boolean hasParticles = stored.tables().stream().anyMatch(table -> table.has(IMAGE) && table.size() > 0);
        return Star.of(stored.tables().stream()
                .filter(table -> !(hasParticles && table.has(IMAGE) && table.size() == 0))
                .toArray(StarTable[]::new));
    }

    /** Files that were joined end to end repeat every block. Their particles become one table, as RELION needs. */
    private Star joined(Star stored) {
        List<StarTable> lists =
                stored.tables().stream().filter(table -> table.has(IMAGE)).toList();
        if (lists.size() < 2) {
            return stored;
        }
        List<StarTable> kept = new ArrayList<>();
        for (StarTable table : stored.tables()) {
            StarTable first = stored.table(table.name()).orElseThrow();
            if (table.equals(lists.get(0))) {
                kept.add(appended(lists));
            } else if (!table.has(IMAGE) && (table.equals(first) || first.has(IMAGE))) {
                kept.add(table);
            } else if (!table.has(IMAGE) && !values(table).equals(values(first))) {
                throw FileFaults.refuse(
                        file,
                        "has " + lists.size() + " tables of particles, with data_" + table.name()
                                + " blocks that differ",
                        JOIN);
            }
        }
        Feedback.current().warn(file + " has " + lists.size() + " tables of particles, which are read as one.");
        return Star.of(kept.toArray(StarTable[]::new));
    }

    private StarTable appended(List<StarTable> lists) {
        try {
            return lists.stream().reduce(StarTable::append).orElseThrow();
        } catch (IllegalArgumentException e) {
            throw FileFaults.refuse(file, "has " + lists.size() + " tables of particles, whose columns differ", JOIN);
        }
    }

    private static List<List<String>> values(StarTable table) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> values(table, row))
                .toList();
    }

    private static List<String> values(StarTable table, int row) {
        return table.labels().stream()
                .map(label -> label + " " + table.text(row, label))
                .sorted()
                .toList();
    }

    private FastmraException notParticles() {
        if (anyBlockHas("wrpCoordinateX1")) {
            return FileFaults.refuse(file, "is a particle table of M, which names no images", EXTRACT);
        }
        if (anyBlockHas("rlnCoordinateX") || anyBlockHas("rlnCenteredCoordinateXAngst")) {
            return FileFaults.refuse(file, "has picked coordinates but no _rlnImageName column", EXTRACT);
        }
        return FileFaults.refuse(
                file, "has no _rlnImageName column", "give the particles' STAR file, or their optimisation set");
    }

    private boolean anyBlockHas(String label) {
        return star.tables().stream().anyMatch(block -> block.has(label));
    }

    Path file() {
        return file;
    }

    Star star() {
        return star;
    }

    StarTable rows() {
        return rows;
    }

    Optional<StarTable> optics() {
        return optics;
    }

    /** Returns the flag by which alone RELION tells tilt stacks from volumes. */
    OptionalDouble stacksFlag() {
        return star.tables().stream()
                .filter(block -> block.has(STACKS) && block.size() == 1)
                .mapToDouble(block -> block.number(0, STACKS))
                .findFirst();
    }

    boolean saysTiltStacks() {
        return stacksFlag().orElse(0) == 1 || (rows.has(Tomograms.NAME) && saysDimensions(2));
    }

    /** Only the optics table is asked, since Warp copies this column into the rows from its input. */
    boolean saysDimensions(int count) {
        return ofOptics(0, "rlnImageDimensionality").orElse(0) == count;
    }

    /** Returns a value of the particle's optics group, or else of its own row. */
    OptionalDouble number(int row, String label) {
        OptionalDouble shared = ofOptics(row, label);
        return shared.isPresent() ? shared : ofRow(row, label);
    }

    OptionalDouble ofOptics(int row, String label) {
        return optics.isPresent() && optics.get().has(label)
                ? OptionalDouble.of(optics.get().number(opticsRow(row), label))
                : OptionalDouble.empty();
    }

    OptionalDouble ofRow(int row, String label) {
        return rows.has(label) ? OptionalDouble.of(rows.number(row, label)) : OptionalDouble.empty();
    }

    /** Returns the columns {@code before + "X" + after} and so on, with zeros for those that are absent. */
    double[] vector(int row, String before, String after) {
        double[] vector = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] = ofRow(row, before + "XYZ".charAt(axis) + after).orElse(0);
        }
        return vector;
    }

    /** Returns RELION's matrix of three Euler angles, the inverse of Rz(rot) Ry(tilt) Rz(psi). */
    Rotation rotation(int row, String prefix) {
        double[] angles = EULER.stream()
                .mapToDouble(angle -> Math.toRadians(ofRow(row, prefix + angle).orElse(0)))
                .toArray();
        return Rotation.ofEuler(angles[0], angles[1], angles[2]).inverse();
    }

    private int opticsRow(int row) {
        if (optics.orElseThrow().size() == 1 && (opticsRows.isEmpty() || !rows.has(GROUP))) {
            return 0;
        }
        Integer found = opticsRows.get(rows.number(row, GROUP));
        if (found == null) {
            throw fault(row, "optics group " + rows.text(row, GROUP) + " is not in data_optics", "add it there");
        }
        return found;
    }

    /** Returns where a row came from, for messages. */
    String place(int row) {
        return isText ? rows.place(row) : file + ", row " + row;
    }

    /** Returns the comments at the top of the file. */
    List<String> notes() {
        return isText ? StarParser.notes(file) : List.of();
    }

    FastmraException fault(int row, String cause, String remedy) {
        return new FastmraException(place(row) + ": " + cause + "; " + remedy + ".");
    }
}
