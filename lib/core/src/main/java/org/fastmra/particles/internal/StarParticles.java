package org.fastmra.particles.internal;

import static org.fastmra.particles.internal.ParticleTable.IMAGE;
import static org.fastmra.particles.internal.ParticleTable.PREMULTIPLIED;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.internal.Checks;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeStack;

/**
 * The STAR dialects of Warp and of RELION 3.0 to 5. They are told apart by their columns, never by a version line, and
 * volumes, tilt stacks and projections by the files themselves.
 */
final class StarParticles {
    private static final String CTF = "rlnCtfImage";
    private static final String VISIBLE = "rlnTomoVisibleFrames";
    private static final Pattern IN_STACK = Pattern.compile("([0-9]{1,9})@(.+)");
    private static final String SINGLE_IMAGES = "give subtomograms, or the tilt stacks of RELION 5 or Warp";

    private final ParticleTable table;
    private final StarTable rows;
    private final PathSearch search;
    private final Map<String, Path> files = new HashMap<>();
    private final Map<Path, VolumeStack> stacks = new HashMap<>();
    private final Map<Path, Integer> highestNumbers = new HashMap<>();

    private StarParticles(ParticleTable table, Path input) {
        this.table = table;
        this.rows = table.rows();
        this.search = new PathSearch(List.of(table.file(), input));
    }

    /** Reads a list of particles or an optimisation set. */
    static ParticleSet read(Path input, Optional<Path> tomograms) {
        Star star = Star.read(input);
        Optional<OptimisationSet> set = OptimisationSet.of(input, star);
        Path list = set.map(named -> named.particles()
                        .orElseThrow(() -> FileFaults.refuse(
                                input,
                                "is an optimisation set that names no particles",
                                "give the one that extraction wrote")))
                .orElse(input);
        ParticleTable table = new ParticleTable(list, set.isPresent() ? Star.read(list) : star);
        return new StarParticles(table, input).toSet(input, set, tomograms);
    }

    private ParticleSet toSet(Path input, Optional<OptimisationSet> given, Optional<Path> stated) {
        Optional<ImageRows> images = holdsProjections() ? Optional.of(new ImageRows(table)) : Optional.empty();
        Optional<GeometryFile> source = images.isEmpty() && holdsTiltStacks()
                ? Optional.of(GeometryFile.find(table.file(), given, stated))
                : Optional.empty();
        Optional<OptimisationSet> set = source.flatMap(GeometryFile::set);
        Optional<Tomograms> geometry = source.map(named -> new Tomograms(named.tomograms(), table.file()));
        List<Particle> particles = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Checks.notInterrupted();
            particles.add(particle(row, geometry, images));
        }
        List<Path> lists = new ArrayList<>(List.of(input, table.file()));
        set.ifPresent(named -> lists.add(named.file()));
        geometry.ifPresent(read -> lists.addAll(read.files()));
        ParticleSet found = ParticleSet.of(
                new Listing(
                        input,
                        search.project(fileName(0), rows.place(0)),
                        fileName(0),
                        lists,
                        Optional.of(table),
                        geometry.map(read -> read.files().get(0)),
                        set.flatMap(named -> named.entry(OptimisationSet.TRAJECTORIES))),
                particles);
        new StaleColumns(table).warnOf(found);
        return found;
    }

    /** A list of volumes whose rows count the sections of one is at fault, and is refused as such. */
    private boolean holdsProjections() {
        if (!IN_STACK.matcher(rows.text(0, IMAGE)).matches()) {
            return false;
        }
        Path first = file(0);
        return !holdsVolumes(first) && (ImageStack.holdsImages(first) || !table.saysDimensions(3));
    }

    private boolean holdsTiltStacks() {
        if (IN_STACK.matcher(rows.text(0, IMAGE)).matches()) {
            return false;
        }
        Path first;
        try {
            first = file(0);
        } catch (FastmraException missing) {
            // It is reported in its turn, after any fault of the geometry.
            return table.saysTiltStacks();
        }
        boolean isTilted = ImageStack.holdsImages(first) || isRenamedTiltStack(first);
        if (isTilted && !rows.has(Tomograms.NAME)) {
            throw table.fault(0, first + " holds 2-D images, but no _rlnTomoName gives their tilts", SINGLE_IMAGES);
        }
        return isTilted;
    }

    /** Only its name marks a stack, and that may have been changed. A cube needs both the flag and the frames. */
    private boolean isRenamedTiltStack(Path file) {
        if (rows.has(CTF) || FileNames.isNpy(file) || !(table.saysTiltStacks() || rows.has(VISIBLE))) {
            return false;
        }
        ImageStack sections = ImageStack.open(file);
        double[] flags = rows.has(VISIBLE) ? Brackets.numbers(rows, 0, VISIBLE) : new double[0];
        return sections.count() != sections.width()
                || (table.saysTiltStacks()
                        && sections.count() == Arrays.stream(flags).sum());
    }

    private Particle particle(int row, Optional<Tomograms> geometry, Optional<ImageRows> images) {
        Particle.Content content = images.isPresent()
                ? images.get().image(row, file(row), number(row))
                : geometry.isPresent() ? tiltStack(row, geometry.get()) : cube(row);
        double half = table.ofRow(row, ParticleTable.HALF).orElse(0);
        return new Particle(
                rows.text(row, IMAGE),
                file(row),
                content,
                offset(row, "rlnOrigin", "rlnOrigin")
                        .map(shift -> images.isPresent() ? shift.inPlane() : shift)
                        .orElse(Offset.ZERO),
                table.rotation(row, "rlnTomoSubtomogram"),
                half == 1 || half == 2 ? (int) half : 0,
                Stream.of(Tomograms.NAME, "rlnMicrographName")
                        .filter(rows::has)
                        .map(label -> rows.text(row, label))
                        .findFirst()
                        .orElse(""),
                geometry.isPresent() ? geometry.get().position(table, row) : pick(row));
    }

    /** RELION's coordinates count the pixels of the tilt series, before binning. */
    private Optional<Offset> pick(int row) {
        double binning = table.number(row, "rlnTomoSubtomogramBinning").stream()
                .filter(factor -> factor > 0)
                .findFirst()
                .orElse(1);
        return offset(row, "rlnCenteredCoordinate", "rlnCoordinate")
                .map(pick -> new Offset(
                        pick.angstroms(),
                        Arrays.stream(pick.voxels())
                                .map(pixels -> pixels / binning)
                                .toArray()));
    }

    /** Prefers a column in Å to one in voxels, as RELION does. */
    private Optional<Offset> offset(int row, String inAngstroms, String inVoxels) {
        double[] voxels = table.vector(row, inVoxels, "");
        boolean isGiven = false;
        for (int axis = 0; axis < 3; axis++) {
            char letter = "XYZ".charAt(axis);
            boolean hasAngstroms = rows.has(inAngstroms + letter + "Angst");
            voxels[axis] = hasAngstroms ? 0 : voxels[axis];
            isGiven |= hasAngstroms || rows.has(inVoxels + letter);
        }
        return isGiven ? Optional.of(new Offset(table.vector(row, inAngstroms, "Angst"), voxels)) : Optional.empty();
    }

    private String fileName(int row) {
        return IN_STACK.matcher(rows.text(row, IMAGE)).replaceFirst("$2");
    }

    private Path file(int row) {
        return files.computeIfAbsent(fileName(row), name -> search.find(name, rows.place(row)));
    }

    /** Returns the 7 of 7@file, or 1. */
    private int number(int row) {
        Matcher inStack = IN_STACK.matcher(rows.text(row, IMAGE));
        return inStack.matches() ? Integer.parseInt(inStack.group(1)) : 1;
    }

    private boolean isPremultiplied(int row) {
        return table.ofOptics(row, PREMULTIPLIED).orElse(0) == 1;
    }

    private Particle.Cube cube(int row) {
        Optional<Supplier<Path>> ctf =
                rows.has(CTF) ? Optional.of(() -> search.find(rows.text(row, CTF), rows.place(row))) : Optional.empty();
        Path path = file(row);
        Matcher inStack = IN_STACK.matcher(rows.text(row, IMAGE));
        if (!inStack.matches()) {
            return new Particle.Cube(() -> ParticleSet.openSingle(path), 0, ctf, isPremultiplied(row));
        }
        if (!stacks.containsKey(path) && !holdsVolumes(path)) {
            throw table.fault(row, inStack.group() + " is a 2-D image in a stack, not a volume", SINGLE_IMAGES);
        }
        VolumeStack stack = stacks.computeIfAbsent(path, VolumeStack::open);
        int number = Integer.parseInt(inStack.group(1));
        if (number < 1 || number > stack.count()) {
            throw table.fault(row, inStack.group() + " is not in its stack", "use a number from 1 to " + stack.count());
        }
        return new Particle.Cube(() -> stack, number - 1, ctf, isPremultiplied(row));
    }

    /** Returns whether rows like 7@file count its volumes. They do if they cannot well be counting its sections. */
    private boolean holdsVolumes(Path file) {
        if (VolumeStack.isStack(file)) {
            return true;
        }
        if (ImageStack.holdsImages(file) || table.saysDimensions(2)) {
            return false;
        }
        int volumes = VolumeStack.open(file).count();
        return highestNumbers().getOrDefault(file, 0) <= volumes;
    }

    private Map<Path, Integer> highestNumbers() {
        if (highestNumbers.isEmpty()) {
            for (int row = 0; row < rows.size(); row++) {
                Matcher inStack = IN_STACK.matcher(rows.text(row, IMAGE));
                if (inStack.matches()) {
                    highestNumbers.merge(file(row), Integer.parseInt(inStack.group(1)), Math::max);
                }
            }
        }
        return highestNumbers;
    }

    private Particle.TiltStack tiltStack(int row, Tomograms geometry) {
        TiltSeries series = geometry.series(table, row);
        int tilts = series.tilts().size();
        BitSet visible = new BitSet();
        visible.set(0, tilts);
        if (rows.has(VISIBLE)) {
            double[] flags = Brackets.numbers(rows, row, VISIBLE);
            if (flags.length != tilts) {
                throw table.fault(
                        row,
                        "_" + VISIBLE + " has " + flags.length + " entries, but " + series.name() + " has " + tilts
                                + " tilts",
                        "give the tomograms file that the particles were extracted with (--tomograms)");
            }
            for (int tilt = 0; tilt < tilts; tilt++) {
                visible.set(tilt, flags[tilt] != 0);
            }
        }
        Particle.CtfState state = table.number(row, "rlnCtfDataAreCtfCorrected").orElse(0) == 1
                ? Particle.CtfState.CORRECTED
                : table.number(row, PREMULTIPLIED).orElse(0) == 1
                        ? Particle.CtfState.PREMULTIPLIED
                        : Particle.CtfState.RAW;
        return new Particle.TiltStack(series, visible, state);
    }
}
