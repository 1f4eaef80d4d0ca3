package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.linalg.internal.Polar;

/** A {@code tomograms.star} of RELION or Warp. A series is read when a particle first needs it. */
final class Tomograms {
    static final String NAME = "rlnTomoName";

    private static final String PIXEL = "rlnTomoTiltSeriesPixelSize";
    private static final String IMAGES = "rlnTomoTiltSeriesName";
    private static final String OWN_FILE = "rlnTomoTiltSeriesStarFile";

    /** Alignment may stretch an image by a percent or so, which is lost at low resolution. */
    private static final double STRETCH = 0.1;

    private final Path file;
    private final Star star;
    private final StarTable global;
    private final PathSearch search;
    private final Map<String, Integer> rows = new HashMap<>();
    private final Map<String, Tomogram> read = new HashMap<>();
    private final List<Path> files = new ArrayList<>();
    private boolean hasWarned;

    /** A series, and whether Warp wrote it. */
    private record Tomogram(int row, TiltSeries series, boolean isWarp) {}

    /** Reads the file. Paths in it are also looked for from the particles' STAR file. */
    Tomograms(Path file, Path particles) {
        this.file = file;
        this.star = Star.read(file);
        this.search = new PathSearch(List.of(file, particles));
        this.global = globalTable(file, star);
        files.add(file);
        for (int row = 0; row < global.size(); row++) {
            if (rows.put(global.text(row, NAME), row) != null) {
                throw fault(global, row, "the tomogram " + global.text(row, NAME) + " is listed twice", "remove one");
            }
        }
    }

    /** Files that were joined end to end have several, and a table that pandas has passed through has lost its name. */
    private static StarTable globalTable(Path file, Star star) {
        List<StarTable> tables = star.tables().stream()
                .filter(table -> table.has(NAME) && (table.name().equalsIgnoreCase("global") || table.has(OWN_FILE)))
                .toList();
        try {
            return tables.stream()
                    .reduce(StarTable::append)
                    .orElseThrow(() -> FileFaults.refuse(
                            file,
                            "has no data_global table with _rlnTomoName",
                            "give the tomograms.star of the export (--tomograms)"));
        } catch (IllegalArgumentException e) {
            throw FileFaults.refuse(
                    file, "has " + tables.size() + " data_global tables, whose columns differ", "make them one table");
        }
    }

    /** Returns this file, and then those of the series that were read. */
    List<Path> files() {
        return List.copyOf(files);
    }

    TiltSeries series(ParticleTable particles, int row) {
        return tomogram(particles, row).series();
    }

    /** Returns a particle's position from the tomogram's centre, if it is given. */
    Optional<Offset> position(ParticleTable particles, int row) {
        if (particles.rows().has("rlnCenteredCoordinateXAngst")) {
            return Optional.of(new Offset(particles.vector(row, "rlnCenteredCoordinate", "Angst"), new double[3]));
        }
        if (!particles.rows().has("rlnCoordinateX")) {
            return Optional.empty();
        }
        Tomogram tomogram = tomogram(particles, row);
        double pixel = optical(particles, row, tomogram.row(), PIXEL);
        double[] picked = particles.vector(row, "rlnCoordinate", "");
        // RELION counts in pixels of the tilt series, and Warp in those that it gave the particles.
        OptionalDouble unit = tomogram.isWarp() ? exportedPixel(particles, row) : OptionalDouble.of(pixel);
        double[] angstroms = new double[3];
        Arrays.setAll(
                angstroms,
                axis -> unit.orElse(0) * picked[axis]
                        - pixel * required(global, tomogram.row(), "rlnTomoSize" + "XYZ".charAt(axis)) / 2);
        return Optional.of(new Offset(angstroms, unit.isPresent() ? new double[3] : picked));
    }

    /** The tomogram's size is in these columns' scale, whatever pixel size is stated or written later. */
    private static OptionalDouble exportedPixel(ParticleTable particles, int row) {
        OptionalDouble binning = particles.ofOptics(row, "rlnTomoSubtomogramBinning");
        return particles.ofOptics(row, PIXEL).stream()
                .flatMap(pixel -> binning.stream().map(times -> times * pixel))
                .findFirst();
    }

    private Tomogram tomogram(ParticleTable particles, int particle) {
        return read.computeIfAbsent(particles.rows().text(particle, NAME), name -> {
            Integer row = rows.get(name);
            if (row == null) {
                throw particles.fault(
                        particle,
                        "the tomogram " + name + " is not in " + file,
                        "give the tomograms file of this export (--tomograms)");
            }
            StarTable tilts = tiltTable(row, name);
            comparePixels(particles, particle, row);
            return new Tomogram(row, series(particles, particle, row, tilts), isWarp(row, tilts));
        });
    }

    private void comparePixels(ParticleTable particles, int particle, int row) {
        OptionalDouble listed = particles.ofOptics(particle, PIXEL);
        if (hasWarned || listed.isEmpty() || !global.has(PIXEL)) {
            return;
        }
        double own = global.number(row, PIXEL);
        if (!PixelSize.agree(own, listed.getAsDouble())) {
            hasWarned = true;
            Feedback.current()
                    .warn(global.place(row) + ": _" + PIXEL + " is " + Checks.brief(own) + " Å, against "
                            + Checks.brief(listed.getAsDouble()) + " Å in " + particles.file()
                            + "; it only places the particles in depth, but check that both files are of one export.");
        }
    }

    private TiltSeries series(ParticleTable particles, int particle, int row, StarTable tilts) {
        double voltage = optical(particles, particle, row, "rlnVoltage");
        double contrast = optical(particles, particle, row, "rlnAmplitudeContrast");
        if (!(voltage > 0 && contrast >= 0 && contrast <= 1)) {
            throw fault(
                    global,
                    row,
                    "the voltage is " + Checks.brief(voltage) + " kV and the amplitude contrast "
                            + Checks.brief(contrast),
                    "give a voltage above 0 and a contrast from 0 to 1");
        }
        return new TiltSeries(
                global.text(row, NAME),
                voltage,
                optical(particles, particle, row, "rlnSphericalAberration"),
                contrast,
                required(global, row, "rlnTomoHand") * number(global, row, "rlnTomoDefocusSlope", 1),
                number(global, row, "rlnCtfBfactorPerElectronDose", 0),
                IntStream.range(0, tilts.size()).mapToObj(t -> tilt(tilts, t)).toList());
    }

    private double optical(ParticleTable particles, int particle, int row, String label) {
        return global.has(label)
                ? global.number(row, label)
                : particles.ofOptics(particle, label).orElseGet(() -> required(global, row, label));
    }

    private StarTable tiltTable(int row, String name) {
        Path holder = global.has(OWN_FILE) ? search.find(global.text(row, OWN_FILE), global.place(row)) : file;
        Star blocks = global.has(OWN_FILE) ? Star.read(holder) : star;
        files.add(holder);
        boolean isAlone = global.has(OWN_FILE) && blocks.tables().size() == 1;
        List<StarTable> found = blocks.tables().stream()
                .filter(table ->
                        table.name().equals(name) || (isAlone && table.name().isEmpty()))
                .filter(table -> table.size() > 0)
                .toList();
        if (found.size() != 1) {
            throw FileFaults.refuse(
                    holder,
                    "has " + (found.isEmpty() ? "no table" : found.size() + " tables") + " of tilts named data_" + name,
                    "give that name to the one table of this series, or export it again");
        }
        return found.get(0);
    }

    /** Warp's names survive an import into RELION, but its matrices, which have no translation, do not. */
    private boolean isWarp(int series, StarTable tilts) {
        boolean isNamedSo = global.text(series, NAME).endsWith(".tomostar")
                || (global.has(IMAGES) && global.text(series, IMAGES).endsWith("dummy_tiltseries.mrc"));
        return isNamedSo
                && tilts.has("rlnTomoProjX")
                && IntStream.range(0, tilts.size())
                        .allMatch(row -> matrixRow(tilts, row, 'X')[3] == 0 && matrixRow(tilts, row, 'Y')[3] == 0);
    }

    private static TiltSeries.Tilt tilt(StarTable tilts, int row) {
        return new TiltSeries.Tilt(
                axes(tilts, row),
                required(tilts, row, "rlnDefocusU"),
                required(tilts, row, "rlnDefocusV"),
                Math.toRadians(required(tilts, row, "rlnDefocusAngle")),
                Math.toRadians(number(tilts, row, "rlnPhaseShift", 0)),
                number(tilts, row, "rlnCtfScalefactor", 1),
                number(tilts, row, "rlnCtfBfactor", 0),
                required(tilts, row, "rlnMicrographPreExposure"));
    }

    private static double[][] axes(StarTable tilts, int row) {
        if (!tilts.has("rlnTomoProjX")) {
            if (!tilts.has("rlnTomoYTilt")) {
                throw fault(
                        tilts,
                        row,
                        "the tilt has neither _rlnTomoYTilt nor _rlnTomoProjX",
                        "give the tomograms file of the aligned tilt series");
            }
            double aboutZ = Math.toRadians(required(tilts, row, "rlnTomoZRot"));
            double aboutY = Math.toRadians(tilts.number(row, "rlnTomoYTilt"));
            double aboutX = Math.toRadians(number(tilts, row, "rlnTomoXTilt", 0));
            return Rotation.ofEuler(aboutZ, aboutY, 0)
                    .times(Rotation.aboutAxis(1, 0, 0, aboutX))
                    .matrix();
        }
        double[][] axes = "XYZ"
                .chars()
                .mapToObj(axis -> Arrays.copyOf(matrixRow(tilts, row, (char) axis), 3))
                .toArray(double[][]::new);
        Matrix frame = Matrix.of(axes);
        Matrix excess = frame.timesTransposed(frame).minus(Matrix.identity(3));
        if (!(excess.energy() < STRETCH * STRETCH)) {
            throw fault(tilts, row, "_rlnTomoProjX, Y and Z are not a rotation", "export the tilt series again");
        }
        return Polar.factor(frame).toArray();
    }

    private static double[] matrixRow(StarTable tilts, int row, char axis) {
        double[] values = Brackets.numbers(tilts, row, "rlnTomoProj" + axis);
        if (values.length != 4) {
            throw fault(tilts, row, "_rlnTomoProj" + axis + " has " + values.length + " numbers", "give it four");
        }
        return values;
    }

    private static double required(StarTable table, int row, String label) {
        if (!table.has(label)) {
            throw fault(
                    table,
                    row,
                    "data_" + table.name() + " has no column _" + label,
                    "add it, or give the tomograms file that the particles were extracted with (--tomograms)");
        }
        return table.number(row, label);
    }

    private static double number(StarTable table, int row, String label, double otherwise) {
        return table.has(label) ? table.number(row, label) : otherwise;
    }

    private static FastmraException fault(StarTable table, int row, String cause, String remedy) {
        return new FastmraException(table.place(row) + ": " + cause + "; " + remedy + ".");
    }
}
