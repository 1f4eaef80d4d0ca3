package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.VolumeStack;

/** The STAR dialects of Warp and of RELION 3.0 to 5. They are told apart by their columns, never by a version line. */
final class StarParticles {
    static final String IMAGE = "rlnImageName";
    static final String CTF = "rlnCtfImage";
    static final String HALF = "rlnRandomSubset";
    static final String GROUP = "rlnOpticsGroup";

    private static final Pattern IN_STACK = Pattern.compile("([0-9]{1,9})@(.+)");
    private static final String EXPORT_VOLUMES = "run RELION's \"Extract subtomos\" with \"Write output as 2D stacks?\""
            + " set to No, or WarpTools ts_export_particles --3d";

    private final Path file;
    private final Star star;
    private final StarTable table;
    private final Optional<StarTable> optics;
    private final Map<Double, Integer> opticsRows = new HashMap<>();
    private final Map<Path, VolumeStack> stacks = new HashMap<>();
    private final PathSearch search;

    StarParticles(Path file) {
        this.file = file;
        this.star = Star.read(file);
        this.search = new PathSearch(file);
        this.optics = star.table("optics").filter(groups -> groups.size() > 0);
        refuseTiltStacks();
        this.table = particleTable(star).orElseThrow(this::notParticles);
        if (table.size() == 0) {
            throw FileFaults.refuse(file, "lists no particles", "give a STAR file with a row for each");
        }
        optics.filter(groups -> groups.has(GROUP)).ifPresent(groups -> {
            for (int row = 0; row < groups.size(); row++) {
                opticsRows.put(groups.number(row, GROUP), row);
            }
        });
    }

    static ParticleSet read(Path file) {
        return new StarParticles(file).toSet();
    }

    static Optional<StarTable> particleTable(Star star) {
        return star.table("particles")
                .filter(table -> table.has(IMAGE))
                .or(() ->
                        star.tables().stream().filter(table -> table.has(IMAGE)).findFirst());
    }

    private void refuseTiltStacks() {
        if (states("rlnTomoSubTomosAre2DStacks", 1) || states("rlnImageDimensionality", 2)) {
            boolean isTomography = star.tables().stream()
                    .anyMatch(block -> block.labels().stream().anyMatch(label -> label.startsWith("rlnTomo")));
            throw FileFaults.refuse(
                    file,
                    isTomography
                            ? "lists 2-D tilt stacks (RELION 5, or Warp's --2d), not volumes"
                            : "lists 2-D images (single particles or tilt stacks), not volumes",
                    EXPORT_VOLUMES);
        }
    }

    private boolean states(String label, int value) {
        return star.tables().stream()
                .anyMatch(block -> block.has(label) && block.size() > 0 && block.number(0, label) == value);
    }

    private FastmraException notParticles() {
        if (hasColumn("rlnTomoParticlesFile")) {
            return FileFaults.refuse(
                    file, "is a RELION optimisation set", "give the file that it names under _rlnTomoParticlesFile");
        }
        if (hasColumn("wrpCoordinateX1")) {
            return FileFaults.refuse(file, "is a particle table of M, which names no volumes", EXPORT_VOLUMES);
        }
        if (hasColumn("rlnCoordinateX") || hasColumn("rlnCenteredCoordinateXAngst")) {
            return FileFaults.refuse(file, "has picked coordinates but no _rlnImageName column", EXPORT_VOLUMES);
        }
        return FileFaults.refuse(
                file, "has no _rlnImageName column", "give the particles' STAR file, which names each subtomogram");
    }

    private boolean hasColumn(String label) {
        return star.tables().stream().anyMatch(block -> block.has(label));
    }

    private ParticleSet toSet() {
        OptionalDouble stated = pixelSize();
        Optional<Star> source = Optional.of(star);
        OptionalDouble pixel = stated.isPresent()
                ? stated
                : ParticleSet.of(file, List.of(image(0)), stated, source).pixelSize();
        if (optics.isPresent() && table.has("rlnOriginX") && !table.has("rlnOriginXAngst")) {
            Feedback.current()
                    .warn(file + " has an optics table but shifts in voxels; they are applied here, though RELION"
                            + " would ignore them.");
        }
        List<Particle> particles = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            Checks.notInterrupted();
            Particle image = image(row);
            double half = number(row, HALF).orElse(0);
            particles.add(new Particle(
                    image.name(),
                    image.file(),
                    image.stack(),
                    image.index(),
                    shift(row, pixel),
                    half == 1 || half == 2 ? (int) half : 0,
                    ctf(row),
                    number(row, "rlnCtfDataAreCtfPremultiplied").orElse(0) == 1));
        }
        return ParticleSet.of(file, particles, pixel, source);
    }

    private Particle image(int row) {
        String name = table.text(row, IMAGE);
        Matcher inStack = IN_STACK.matcher(name);
        if (!inStack.matches()) {
            Path path = search.find(name, table.place(row));
            return Particle.plain(name, path, () -> ParticleSet.openSingle(path), 0);
        }
        Path path = search.find(inStack.group(2), table.place(row));
        if (!stacks.containsKey(path) && !VolumeStack.isStack(path)) {
            throw fault(row, name + " is a 2-D image in a stack, not a volume", EXPORT_VOLUMES);
        }
        VolumeStack stack = stacks.computeIfAbsent(path, VolumeStack::open);
        int number = Integer.parseInt(inStack.group(1));
        if (number < 1 || number > stack.count()) {
            throw fault(row, name + " is not in its stack", "use a number from 1 to " + stack.count());
        }
        return Particle.plain(name, path, () -> stack, number - 1);
    }

    private Optional<Supplier<Path>> ctf(int row) {
        return table.has(CTF)
                ? Optional.of(() -> search.find(table.text(row, CTF), table.place(row)))
                : Optional.empty();
    }

    /** Returns the particles' pixel size in Å, which all must share, if the file states it. */
    OptionalDouble pixelSize() {
        OptionalDouble first = pixelSize(0);
        for (int row = 0; first.isPresent() && row < table.size(); row++) {
            double size = pixelSize(row).orElseThrow();
            if (!(size > 0) || Double.isInfinite(size)) {
                throw fault(row, "the pixel size is " + Checks.brief(size) + " Å", "state one above 0");
            }
            if (Math.abs(size / first.getAsDouble() - 1) > 5e-3) {
                throw fault(
                        row,
                        "the pixel size is " + Checks.brief(size) + " Å, but the first particle's is "
                                + Checks.brief(first.getAsDouble()),
                        "extract all particles at one pixel size");
            }
        }
        return first;
    }

    private OptionalDouble pixelSize(int row) {
        OptionalDouble ofImage = number(row, "rlnImagePixelSize");
        OptionalDouble detector = number(row, "rlnDetectorPixelSize");
        OptionalDouble magnification = number(row, "rlnMagnification");
        if (ofImage.isEmpty() && detector.isPresent() && magnification.isPresent()) {
            return OptionalDouble.of(detector.getAsDouble() * 10_000 / magnification.getAsDouble());
        }
        return ofImage.isPresent() ? ofImage : number(row, "rlnPixelSize");
    }

    /** Returns a particle's origin shift in voxels. */
    double[] shift(int row, OptionalDouble pixelSize) {
        double[] shift = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            String label = "rlnOrigin" + "XYZ".charAt(axis);
            OptionalDouble angstroms = number(row, label + "Angst");
            if (angstroms.orElse(0) != 0 && pixelSize.isEmpty()) {
                throw fault(row, "the shift is in Å, but no pixel size is known", "add _rlnImagePixelSize");
            }
            shift[axis] = angstroms.isPresent()
                    ? angstroms.getAsDouble() / pixelSize.orElse(1)
                    : number(row, label).orElse(0);
        }
        return shift;
    }

    /** Returns a value of the particle's optics group, or else of its own row. */
    private OptionalDouble number(int row, String label) {
        if (optics.isPresent() && optics.get().has(label)) {
            return OptionalDouble.of(optics.get().number(opticsRow(row), label));
        }
        return table.has(label) ? OptionalDouble.of(table.number(row, label)) : OptionalDouble.empty();
    }

    private int opticsRow(int row) {
        if (optics.orElseThrow().size() == 1 && (opticsRows.isEmpty() || !table.has(GROUP))) {
            return 0;
        }
        Integer found = opticsRows.get(table.number(row, GROUP));
        if (found == null) {
            throw fault(row, "optics group " + table.text(row, GROUP) + " is not in data_optics", "add it there");
        }
        return found;
    }

    private FastmraException fault(int row, String cause, String remedy) {
        return new FastmraException(table.place(row) + ": " + cause + "; " + remedy + ".");
    }
}
