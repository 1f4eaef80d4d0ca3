package org.fastmra.particles.internal;

import static org.fastmra.particles.internal.ParticleTable.EULER;
import static org.fastmra.particles.internal.ParticleTable.GROUP;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.fastmra.Feedback;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.AtomicFiles;

/**
 * The particles' own STAR file, or else a new one, with the poses that were found.
 *
 * @param used the indices of the particles that have a pose, in rising order
 * @param rows what was found of each of those
 * @param halves each one's half set, or none to leave the file's as they are
 */
public record PoseFile(ParticleSet set, int[] used, List<Row> rows, int[] halves, PoseNotes notes) {
    static final String CLASS = "rlnClassNumber";
    private static final long MILLION = 1_000_000;
    private static final List<ToDoubleFunction<Rotation>> ANGLES =
            List.of(Rotation::alpha, Rotation::beta, Rotation::gamma);

    /**
     * One particle, in its own frame.
     *
     * @param pose turns the map onto it
     * @param origin its total shift, in the set's voxels
     */
    public record Row(Rotation pose, double[] origin, int classNumber, double score, double probability) {}

    /** Returns the files that writing to {@code file} makes: for tilt stacks, also an optimisation set. */
    public static List<Path> files(ParticleSet set, Path file) {
        if (!set.holdsTiltStacks()) {
            return List.of(file);
        }
        OptimisationSet.checkFreeBeside(file);
        return List.of(file, OptimisationSet.nameBeside(file));
    }

    public void write(Path file) {
        files(set, file).forEach(set::checkOutput);
        Listing listing = set.listing();
        ParticleTable table = listing.table().orElseGet(() -> new ParticleTable(file, newList()));
        Star star = table.star()
                .replace(
                        table.rows(),
                        sorted(shifted(posed(table.rows()), table.optics().isPresent())));
        write(set.isPixelSizeStated() ? withPixelSize(star, table.optics().isPresent()) : star, file, notes.text());
        if (!ParticleSet.isStar(file)) {
            Feedback.current().warn("The poses " + file + " are read as a STAR file only if their name ends in .star.");
        }
        listing.tomograms().ifPresent(tomograms -> {
            StarTable entries = StarTable.of("", 1)
                    .with(OptimisationSet.PARTICLES, row -> inProject(file))
                    .with(OptimisationSet.TOMOGRAMS, row -> inProject(tomograms));
            StarTable all = listing.trajectories()
                    .map(name -> entries.with(OptimisationSet.TRAJECTORIES, row -> name))
                    .orElse(entries);
            write(Star.of(all), OptimisationSet.nameBeside(file), "");
        });
    }

    /** Paths are kept as they are, so a file from whose folder they would be lost or mistaken notes where they start. */
    private void write(Star star, Path file, String comments) {
        Path project = set.listing().project();
        String start = PathSearch.leadsTo(file, project, set.listing().firstName())
                ? ""
                : PathSearch.PROJECT_NOTE + project + "\n";
        AtomicFiles.replace(file, temporary -> {
            star.write(temporary);
            Files.writeString(temporary, start + comments + Files.readString(temporary));
        });
    }

    /** RELION runs in the project folder, which is unknown if the particles have absolute names. */
    private String inProject(Path file) {
        Path project = set.listing().project();
        Path path = PathSearch.absolute(file);
        boolean isKnown = !PathSearch.path(set.listing().firstName(), "").isAbsolute();
        return (isKnown && path.startsWith(project) ? project.relativize(path) : path).toString();
    }

    private StarTable posed(StarTable all) {
        // RELION's Rz(rot) Ry(tilt) Rz(psi) takes the particle's coordinates to the map's.
        List<Rotation> inverses = rows.stream().map(row -> row.pose().inverse()).toList();
        StarTable table = all.filter(row -> Arrays.binarySearch(used, row) >= 0);
        for (int i = 0; i < EULER.size(); i++) {
            ToDoubleFunction<Rotation> angle = ANGLES.get(i);
            String label = "rlnAngle" + EULER.get(i);
            for (String column : all.has(label + "Prior") ? List.of(label, label + "Prior") : List.of(label)) {
                table = table.with(column, row -> degrees(angle.applyAsDouble(inverses.get(row))));
            }
        }
        if (EULER.stream().anyMatch(angle -> all.has("rlnAngle" + angle + "Prior"))) {
            Feedback.current()
                    .warn("The _rlnAngle...Prior columns belonged to another map's frame, so the poses have them set to"
                            + " the new angles; remove them to let RELION search all orientations.");
        }
        return halves.length == 0 ? table : table.with(ParticleTable.HALF, row -> Integer.toString(halves[row]));
    }

    /** RELION takes shifts in Å if there is an optics table. Columns of the other unit are kept true as well. */
    private StarTable shifted(StarTable posed, boolean hasOptics) {
        boolean isKnown = set.pixelSize().isPresent() || set.listing().table().isEmpty();
        boolean inAngstroms = (hasOptics && isKnown) || posed.has("rlnOriginXAngst");
        boolean inVoxels = !inAngstroms || posed.has("rlnOriginX");
        StarTable table = posed;
        for (int i = 0; i < (set.holdsProjections() ? 2 : 3); i++) {
            int axis = i;
            String label = "rlnOrigin" + "XYZ".charAt(axis);
            if (inAngstroms) {
                table = table.with(
                        label + "Angst",
                        row -> format(
                                rows.get(row).origin()[axis] * set.pixelSize().orElse(1)));
            }
            if (inVoxels) {
                table = table.with(
                        label,
                        row -> format(rows.get(row).origin()[axis]
                                / set.particles().get(used[row]).zoom()));
            }
        }
        return table;
    }

    private StarTable sorted(StarTable table) {
        return table.with(CLASS, row -> Integer.toString(rows.get(row).classNumber()))
                .with("rlnLogLikeliContribution", row -> format(rows.get(row).score()))
                .with("rlnMaxValueProbDistribution", row -> format(rows.get(row).probability()));
    }

    /** Puts a stated pixel size in every column that has one, so that the next program need not be told. */
    private Star withPixelSize(Star star, boolean hasOptics) {
        boolean hasColumn = star.tables().stream()
                .anyMatch(table -> table.has("rlnImagePixelSize")
                        || table.has("rlnPixelSize")
                        || (table.has("rlnDetectorPixelSize") && table.has("rlnMagnification")));
        Star stated = star;
        for (StarTable table : star.tables()) {
            boolean isHome = hasOptics ? table.name().equalsIgnoreCase("optics") : table.has(ParticleTable.IMAGE);
            IntFunction<String> sizes = statedSizes(table);
            StarTable changed = table;
            if (table.has("rlnImagePixelSize") || (isHome && !hasColumn)) {
                changed = changed.with("rlnImagePixelSize", sizes);
            }
            if (table.has("rlnPixelSize")) {
                changed = changed.with("rlnPixelSize", sizes);
            }
            if (table.has("rlnDetectorPixelSize") && table.has("rlnMagnification")) {
                changed = changed.with("rlnDetectorPixelSize", sizes).with("rlnMagnification", row -> format(10_000));
            }
            stated = stated.replace(table, changed);
        }
        return stated;
    }

    /** Returns the pixel size of each row of a table of particles or optics groups. Projections keep their proportions. */
    private IntFunction<String> statedSizes(StarTable table) {
        double size = set.pixelSize().orElseThrow();
        if (table.has(ParticleTable.IMAGE)) {
            return row -> format(size * set.particles().get(used[row]).zoom());
        }
        Map<Integer, Double> zooms = new HashMap<>();
        if (set.holdsProjections() && table.has(GROUP)) {
            set.particles()
                    .forEach(particle -> zooms.putIfAbsent(particle.image().group(), particle.zoom()));
        }
        return row -> format(size * (zooms.isEmpty() ? 1 : zooms.getOrDefault((int) table.number(row, GROUP), 1.0)));
    }

    /** Returns a RELION 3.1 file of one optics group. */
    private Star newList() {
        if (set.holdsVolumes() && !Files.isDirectory(set.input())) {
            Feedback.current()
                    .warn("The poses name volumes in the stack " + set.input()
                            + ", which RELION cannot read; it needs one MRC file for each particle.");
        }
        StarTable optics = withUsualMicroscope(StarTable.of("optics", 1)
                        .with(GROUP, row -> "1")
                        .with("rlnOpticsGroupName", row -> "opticsGroup1"))
                .with("rlnImagePixelSize", row -> format(set.pixelSize().orElse(1)))
                .with("rlnImageSize", row -> Integer.toString(set.box()))
                .with("rlnImageDimensionality", row -> set.holdsProjections() ? "2" : "3");
        StarTable names = StarTable.of("particles", set.count())
                .with(ParticleTable.IMAGE, row -> set.particles().get(row).name())
                .with(GROUP, row -> "1");
        return Star.of(optics, names);
    }

    /** RELION insists on a voltage and an aberration, so a table of images with no CTF gets usual ones. */
    static StarTable withUsualMicroscope(StarTable optics) {
        return optics.with("rlnVoltage", row -> format(300)).with("rlnSphericalAberration", row -> format(2.7));
    }

    /** Names a stack's image, counted from 1. RELION takes an .mrc file for a volume unless its format follows it. */
    static String imageName(long number, String stack) {
        return number + "@" + stack + (stack.endsWith(".mrc") ? ":mrcs" : "");
    }

    /** Writes a number as RELION does. A formatter would take longer than the rest of a long list's writing. */
    public static String format(double value) {
        if (!(Math.abs(value) < 1e9)) {
            return String.format(Locale.ROOT, "%.6f", value);
        }
        long millionths = Math.round(Math.abs(value) * MILLION);
        return (value < 0 ? "-" : "") + millionths / MILLION + "."
                + Long.toString(MILLION + millionths % MILLION).substring(1);
    }

    static String degrees(double radians) {
        return format(Math.IEEEremainder(Math.toDegrees(radians), 360));
    }
}
