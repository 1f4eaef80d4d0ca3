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
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.harmonics.Rotation;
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
    private static final int MOST_DIGITS = 9;
    private static final String SINGLE_IMAGES =
            "give subtomograms, the tilt stacks of RELION 5 or Warp, or only single-particle images, named like 7@stack.mrcs";

    private final ParticleTable table;
    private final StarTable rows;
    private final PathSearch search;
    private final StackSearch imageStacks;
    private final Map<String, Boolean> hasOffset = new HashMap<>();
    private final Map<String, Path> files = new HashMap<>();
    private final Map<Path, VolumeStack> stacks = new HashMap<>();
    private final Map<Path, Integer> highestNumbers = new HashMap<>();

    private StarParticles(ParticleTable table, Path input) {
        this.table = table;
        this.rows = table.rows();
        this.search = new PathSearch(List.of(table.file(), input));
        this.imageStacks = new StackSearch(search);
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
        StarParticles particles = new StarParticles(table, input);
        return particles.holdsProjections()
                ? particles.toProjections(input, List.of(input, list))
                : particles.toSet(input, set, tomograms);
    }

    /** Reads a table of projections that was made from these files, of which the user named the first. */
    static ParticleSet of(ParticleTable table, List<Path> lists) {
        return new StarParticles(table, lists.get(0)).toProjections(lists.get(0), lists);
    }

    /** The first stack gives the box, so it must be found. Any other that is not has its images skipped. */
    private ParticleSet toProjections(Path input, List<Path> lists) {
        Path first = stack(0).orElseThrow(() -> search.notFound(fileName(0), table.place(0), "correct the path"));
        ImageRows images = new ImageRows(table, first);
        List<Particle> particles = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Checks.notInterrupted();
            Optional<Path> file = stack(row);
            Particle.Image image = images.image(row, file, number(row));
            particles.add(new Particle(
                    rows.text(row, IMAGE),
                    file.isPresent() ? file.get() : PathSearch.path(fileName(row), table.place(row)),
                    image,
                    offset(row, "rlnOrigin", "rlnOrigin").orElse(Offset.ZERO).inPlane(image.zoom()),
                    Rotation.identity(),
                    half(row),
                    micrograph(row),
                    pick(row)));
        }
        imageStacks.warn();
        Path project = search.folderOf(fileName(0), table.place(0)).orElseGet(() -> search.homeOf(first));
        ParticleSet found = ParticleSet.of(
                new Listing(input, project, fileName(0), lists, Optional.of(table), Optional.empty(), Optional.empty()),
                particles);
        new StaleColumns(table).warnOf(found);
        return found;
    }

    private Optional<Path> stack(int row) {
        return imageStacks.find(fileName(row), () -> table.place(row));
    }

    private ParticleSet toSet(Path input, Optional<OptimisationSet> given, Optional<Path> stated) {
        Optional<GeometryFile> source =
                holdsTiltStacks() ? Optional.of(GeometryFile.find(table.file(), given, stated)) : Optional.empty();
        Optional<OptimisationSet> set = source.flatMap(GeometryFile::set);
        Optional<Tomograms> geometry = source.map(named -> new Tomograms(named.tomograms(), table.file()));
        List<Particle> particles = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Checks.notInterrupted();
            particles.add(particle(row, geometry));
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
        boolean isNumbered = numberEnd(0) > 0;
        if (!isNumbered && (rows.has(Tomograms.NAME) || table.saysTiltStacks())) {
            return false;
        }
        return stack(0).filter(first -> isNumbered
                        ? !holdsVolumes(first) && (ImageStack.holdsImages(first) || !table.saysDimensions(3))
                        : ImageStack.holdsImages(first)
                                && ImageStack.open(first).count() == 1)
                .isPresent();
    }

    private boolean holdsTiltStacks() {
        if (numberEnd(0) > 0) {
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

    private Particle particle(int row, Optional<Tomograms> geometry) {
        Particle.Content content = geometry.isPresent() ? tiltStack(row, geometry.get()) : cube(row);
        return new Particle(
                rows.text(row, IMAGE),
                file(row),
                content,
                offset(row, "rlnOrigin", "rlnOrigin").orElse(Offset.ZERO),
                table.rotation(row, "rlnTomoSubtomogram"),
                half(row),
                micrograph(row),
                geometry.isPresent() ? geometry.get().position(table, row) : pick(row));
    }

    private int half(int row) {
        double half = table.ofRow(row, ParticleTable.HALF).orElse(0);
        return half == 1 || half == 2 ? (int) half : 0;
    }

    /** Returns the name of the tomogram or micrograph that a particle was picked from, or empty text. */
    private String micrograph(int row) {
        String label = rows.has(Tomograms.NAME) ? Tomograms.NAME : "rlnMicrographName";
        return rows.has(label) ? rows.text(row, label) : "";
    }

    /** RELION's coordinates count the pixels of the tilt series, before binning. */
    private Optional<Offset> pick(int row) {
        double listed = table.number(row, "rlnTomoSubtomogramBinning").orElse(1);
        double binning = listed > 0 ? listed : 1;
        return offset(row, "rlnCenteredCoordinate", "rlnCoordinate")
                .map(pick -> new Offset(
                        pick.angstroms(),
                        Arrays.stream(pick.voxels())
                                .map(pixels -> pixels / binning)
                                .toArray()));
    }

    /** Prefers a column in Å to one in voxels, as RELION does. */
    private Optional<Offset> offset(int row, String inAngstroms, String inVoxels) {
        if (!hasOffset.computeIfAbsent(
                inVoxels,
                key -> Stream.of("X", "Y", "Z")
                        .anyMatch(axis -> rows.has(inAngstroms + axis + "Angst") || rows.has(inVoxels + axis)))) {
            return Optional.empty();
        }
        double[] voxels = table.vector(row, inVoxels, "");
        for (int axis = 0; axis < 3; axis++) {
            if (voxels[axis] != 0 && rows.has(inAngstroms + "XYZ".charAt(axis) + "Angst")) {
                voxels[axis] = 0;
            }
        }
        return Optional.of(new Offset(table.vector(row, inAngstroms, "Angst"), voxels));
    }

    /** Returns the place of the @ in a name like 7@file, or 0 if it has no number. */
    private int numberEnd(int row) {
        String name = rows.text(row, IMAGE);
        int end = 0;
        while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
            end++;
        }
        return end <= MOST_DIGITS && end + 1 < name.length() && name.charAt(end) == '@' ? end : 0;
    }

    private String fileName(int row) {
        int end = numberEnd(row);
        return rows.text(row, IMAGE).substring(end == 0 ? 0 : end + 1);
    }

    private Path file(int row) {
        return files.computeIfAbsent(fileName(row), name -> search.find(name, rows.place(row)));
    }

    /** Returns the 7 of 7@file, or 1. */
    private int number(int row) {
        int end = numberEnd(row);
        return end == 0 ? 1 : Integer.parseInt(rows.text(row, IMAGE), 0, end, 10);
    }

    private boolean isPremultiplied(int row) {
        return table.ofOptics(row, PREMULTIPLIED).orElse(0) == 1;
    }

    private Particle.Cube cube(int row) {
        Optional<Supplier<Path>> ctf =
                rows.has(CTF) ? Optional.of(() -> search.find(rows.text(row, CTF), rows.place(row))) : Optional.empty();
        Path path = file(row);
        if (numberEnd(row) == 0) {
            return new Particle.Cube(() -> ParticleSet.openSingle(path), 0, ctf, isPremultiplied(row));
        }
        if (!stacks.containsKey(path) && !holdsVolumes(path)) {
            throw table.fault(row, rows.text(row, IMAGE) + " is a 2-D image in a stack, not a volume", SINGLE_IMAGES);
        }
        VolumeStack stack = stacks.computeIfAbsent(path, VolumeStack::open);
        int number = number(row);
        if (number < 1 || number > stack.count()) {
            throw table.fault(
                    row, rows.text(row, IMAGE) + " is not in its stack", "use a number from 1 to " + stack.count());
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
                if (numberEnd(row) > 0) {
                    int number = number(row);
                    stack(row).ifPresent(file -> highestNumbers.merge(file, number, Math::max));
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
