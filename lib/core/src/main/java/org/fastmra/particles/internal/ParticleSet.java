package org.fastmra.particles.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.io.internal.map.VolumeStack;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** The particles of one input: all cubes, all tilt stacks or all projections. No voxel has been read. */
public final class ParticleSet {
    public static final int MIN_BOX = 8;

    private final Listing listing;
    private final List<Particle> particles;
    private final int box;
    private final PixelSize sources;
    private final OptionalDouble pixelSize;
    private final Quirks told;

    private ParticleSet(Listing listing, List<Particle> particles, int box, PixelSize sources, Quirks told) {
        this.listing = listing;
        this.particles = List.copyOf(particles);
        this.box = box;
        this.sources = sources;
        this.told = told;
        this.pixelSize = sources.value();
    }

    /** Reads a STAR file, an optimisation set, a cryoSPARC table, a folder or a stack, with the tilt geometry if that is named apart. */
    public static ParticleSet read(Path input, Optional<Path> tomograms) {
        ParticleSet set = Files.isDirectory(input)
                ? ofFolder(input)
                : isStar(input)
                        ? StarParticles.read(input, tomograms)
                        : CryoSparc.isTable(input) ? CryoSparc.read(input) : ofStack(input);
        if (tomograms.isPresent() && !set.holdsTiltStacks()) {
            Feedback.current()
                    .warn(input + " holds " + (set.holdsProjections() ? "projections" : "volumes") + ", so "
                            + tomograms.get() + " is not needed or read.");
        }
        return set;
    }

    public static boolean isStar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".star");
    }

    /** Returns whether a file is named like a list of Dynamo, cryoSPARC or PyTom, or like a compressed STAR file. */
    public static boolean isForeignList(Path file) {
        return file.toString().matches("(?is).*\\.(tbl|cs|xml|star\\.(gz|bz2))");
    }

    static ParticleSet of(Listing listing, List<Particle> particles) {
        Particle first = particles.get(0);
        int[] size;
        Optional<double[]> voxel;
        List<String> quirks;
        if (first.content() instanceof Particle.Cube cube) {
            VolumeStack stack = cube.stack().get();
            size = stack.grid().size();
            voxel = stack.grid().voxelSize();
            quirks = stack.quirks();
        } else {
            ImageStack stack = first.content() instanceof Particle.Image image
                    ? image.stack().orElseThrow()
                    : ImageStack.open(first.file());
            size = new int[] {stack.width(), stack.height(), stack.width()};
            voxel = stack.pixelSize().stream()
                    .mapToObj(a -> new double[] {a, a, a})
                    .findFirst();
            quirks = stack.quirks();
        }
        boolean isProjection = first.content() instanceof Particle.Image;
        if (isProjection && (size[0] != size[1] || size[0] < MIN_BOX)) {
            throw FileFaults.refuse(
                    first.file(),
                    "has images of " + size[0] + " x " + size[1] + " pixels, but a particle's is a square of " + MIN_BOX
                            + " or more",
                    "extract the particles in square boxes");
        }
        if (size[0] != size[1] || size[0] != size[2] || size[0] < MIN_BOX) {
            throw FileFaults.refuse(
                    first.file(),
                    "has a box of " + Voxels.describe(size) + " voxels, but a particle's is a cube of " + MIN_BOX
                            + " or more",
                    "extract the particles in cubic boxes");
        }
        PixelSize sources = PixelSize.of(listing.table(), first.file(), size[0], voxel, quirks, isProjection);
        Quirks told = new Quirks(Set.of());
        told.add(first.file(), quirks);
        told.notices().forEach(Feedback.current()::warn);
        return new ParticleSet(listing, particles, size[0], sources, told);
    }

    private static ParticleSet ofStack(Path file) {
        if (isForeignList(file)) {
            throw FileFaults.refuse(
                    file,
                    "is named like a list of particles in a form that is not read",
                    "give an uncompressed STAR file, or the folder that holds the particles");
        }
        if (ImageStack.holdsImages(file)) {
            return ofImages(file);
        }
        VolumeStack stack = VolumeStack.open(file);
        if (stack.count() < 2) {
            throw FileFaults.refuse(file, "holds one volume", "give a stack, a folder or a STAR file of particles");
        }
        return of(
                Listing.bare(file, file),
                IntStream.range(0, stack.count())
                        .mapToObj(index -> Particle.plain((index + 1) + "@" + file, file, () -> stack, index))
                        .toList());
    }

    private static ParticleSet ofImages(Path file) {
        ImageStack stack = ImageStack.open(file);
        if (stack.count() < 2) {
            throw FileFaults.refuse(file, "holds one 2-D image", "give a stack or a STAR file of particles");
        }
        return of(
                Listing.bare(file, file),
                IntStream.range(0, stack.count())
                        .mapToObj(index -> Particle.plain(file, stack, index))
                        .toList());
    }

    private static ParticleSet ofFolder(Path folder) {
        List<Path> files = ParticleFolder.list(folder);
        return of(
                Listing.bare(folder, files.get(0)),
                files.stream()
                        .map(file -> Particle.plain(file.toString(), file, () -> openSingle(file), 0))
                        .toList());
    }

    /** Opens a file that must hold one volume. */
    public static VolumeStack openSingle(Path file) {
        VolumeStack stack = VolumeStack.open(file);
        if (stack.count() > 1) {
            throw FileFaults.refuse(
                    file,
                    "holds " + stack.count() + " volumes where one is expected",
                    "give a stack as the input itself, or name each of its volumes like 1@" + file.getFileName());
        }
        return stack;
    }

    Listing listing() {
        return listing;
    }

    public Path input() {
        return listing.input();
    }

    public List<Particle> particles() {
        return particles;
    }

    public int count() {
        return particles.size();
    }

    /** Returns the voxels along an axis of the first particle. Only projections may have others. */
    public int box() {
        return box;
    }

    public boolean holdsTiltStacks() {
        return listing.tomograms().isPresent();
    }

    public boolean holdsProjections() {
        return particles.get(0).content() instanceof Particle.Image;
    }

    public boolean holdsVolumes() {
        return particles.get(0).content() instanceof Particle.Cube;
    }

    /** Returns whether the particles are images whose CTFs follow from their defocus. */
    public boolean hasCtfs() {
        return holdsTiltStacks()
                || (holdsProjections() && particles.get(0).image().exposure().isPresent());
    }

    /** Returns about how many volumes or images a particle has. */
    public int partsEach() {
        return holdsTiltStacks() ? particles.get(0).tiltStack().series().tilts().size() : 1;
    }

    /** Returns the most that any has. */
    public int mostParts() {
        return particles.stream()
                .mapToInt(one -> holdsTiltStacks() ? one.tiltStack().visible().cardinality() : 1)
                .reduce(1, Math::max);
    }

    public boolean hasCtfVolumes() {
        return holdsVolumes() && particles.get(0).cube().ctf().isPresent();
    }

    /** Returns whether one CTF volume serves all particles in the same way. It fails if any is missing. */
    public boolean sharesCtfVolume() {
        return particles.stream()
                        .map(Particle::cube)
                        .map(cube -> List.of(cube.ctf().orElseThrow().get(), cube.premultiplied()))
                        .distinct()
                        .count()
                == 1;
    }

    /** Returns the pixel size in Å, if a sound one is known. */
    public OptionalDouble pixelSize() {
        return pixelSize;
    }

    boolean isPixelSizeStated() {
        return sources.stated().isPresent();
    }

    public ParticleSet withPixelSize(double angstroms) {
        return new ParticleSet(listing, particles, box, sources.stating(angstroms), told);
    }

    /** Refuses a pixel size that is unsound, or needed and unknown, and warns of sources that it overrules. */
    public void checkPixelSize(Consumer<String> warn) {
        sources.check().ifPresent(warn);
        if (pixelSize.isEmpty()
                && (hasCtfs() || particles.stream().anyMatch(one -> one.origin().needsPixelSize()))) {
            throw FileFaults.refuse(
                    input(),
                    "has " + (hasCtfs() ? "CTFs" : "shifts") + " in Å, but no pixel size is known",
                    "add _rlnImagePixelSize, or state it (--voxel-size)");
        }
    }

    /** Returns a notice if a particle's header has another pixel size than the rest, or fails if nothing settles it. */
    public Optional<String> checkPixelSize(Particle particle, double angstroms) {
        return sources.check(particle.file(), angstroms);
    }

    /** Returns a collection for the quirks of the other files' headers. Those of the first have been told. */
    public Quirks newQuirks() {
        return told.others();
    }

    /** Returns an offset in the particles' voxels. */
    public double[] inVoxels(Offset offset) {
        return offset.inVoxels(pixelSize.orElse(1));
    }

    /** Returns a particle's shift in voxels, along its tomogram's axes. */
    public double[] shiftInTomogram(Particle particle) {
        return particle.toTomogram().apply(inVoxels(particle.origin()));
    }

    /** Returns the rotation that turns the map onto each particle, by the file's own angles. */
    public List<Rotation> poses() {
        ParticleTable table = listing.table()
                .filter(rows -> ParticleTable.EULER.stream()
                        .allMatch(angle -> rows.rows().has("rlnAngle" + angle)))
                .orElseThrow(() -> FileFaults.refuse(
                        input(),
                        CryoSparc.isTable(input())
                                ? "has no alignments3D/pose"
                                : "has no _rlnAngleRot, _rlnAngleTilt and _rlnAnglePsi",
                        "give a STAR file of aligned particles, such as the one that estimate --poses writes"));
        return IntStream.range(0, count())
                .mapToObj(row -> table.rotation(row, "rlnAngle"))
                .toList();
    }

    /** Refuses an output that cannot be written, or that is one of the files that the particles come from. */
    public void checkOutput(Path output) {
        if (Files.exists(output)) {
            Stream<Path> ctfVolumes = particles.stream()
                    .filter(particle -> hasCtfVolumes())
                    .flatMap(particle -> ifFound(particle.cube().ctf().orElseThrow()));
            Stream.of(listing.files().stream(), particles.stream().map(Particle::file), ctfVolumes)
                    .flatMap(files -> files)
                    .distinct()
                    .forEach(file -> AtomicFiles.checkDistinct(output, file));
        }
        AtomicFiles.checkWritable(output);
    }

    private static Stream<Path> ifFound(Supplier<Path> search) {
        try {
            return Stream.of(search.get());
        } catch (FastmraException missing) {
            return Stream.empty();
        }
    }

    /** Opens a subtomogram's file, and checks its box. */
    public VolumeStack openCube(Particle particle) {
        VolumeStack stack = particle.cube().stack().get();
        int[] size = stack.grid().size();
        if (size[0] != box || size[1] != box || size[2] != box) {
            throw otherBox(particle, Voxels.describe(size) + " voxels");
        }
        return stack;
    }

    /** Opens a tilt stack, and checks its box and that it has an image for each tilt or for each visible one. */
    public ImageStack openTiltStack(Particle particle) {
        ImageStack stack = ImageStack.open(particle.file());
        if (stack.width() != box || stack.height() != box) {
            throw otherBox(particle, "images of " + stack.width() + " x " + stack.height() + " pixels");
        }
        Particle.TiltStack tilted = particle.tiltStack();
        int tilts = tilted.series().tilts().size();
        if (stack.count() != tilts && stack.count() != tilted.visible().cardinality()) {
            throw FileFaults.refuse(
                    particle.file(),
                    "has " + stack.count() + " images, but " + tilted.series().name() + " has " + tilts
                            + " tilts, of which " + tilted.visible().cardinality() + " show this particle",
                    "give the STAR files that were written with these stacks");
        }
        return stack;
    }

    private FastmraException otherBox(Particle particle, String size) {
        return FileFaults.refuse(
                particle.file(),
                "has " + size + ", but the first particle, " + particles.get(0).name() + ", has a box of " + box,
                (Files.isDirectory(input()) ? "move out whichever is no particle, or " : "")
                        + "extract all particles in one box size");
    }

    /** Returns a particle as it is stored. The sections of a tilt stack are its images. */
    public Volume stored(int index) {
        Particle particle = particles.get(index);
        if (holdsProjections()) {
            return storedImage(particle);
        }
        if (holdsVolumes()) {
            return calibrated(openCube(particle).read(particle.cube().index()));
        }
        ImageStack stack = openTiltStack(particle);
        float[] pixels = new float[Voxels.count(box, box, stack.count())];
        for (int image = 0; image < stack.count(); image++) {
            stack.read(image, pixels, image * box * box);
        }
        return calibrated(Voxels.adopt(box, box, stack.count(), pixels));
    }

    private Volume storedImage(Particle particle) {
        ImageStack stack = particle.image()
                .stack()
                .orElseThrow(
                        () -> FileFaults.refuse(particle.file(), "was not found", "correct its path in " + input()));
        float[] pixels = new float[stack.width() * stack.height()];
        stack.read(particle.image().index(), pixels, 0);
        Volume image = Voxels.adopt(stack.width(), stack.height(), 1, pixels);
        double pixel = pixelSize.orElse(0) * particle.zoom();
        return pixel > 0 ? image.withVoxelSize(pixel, pixel, pixel) : image;
    }

    /** Gives a volume that spans the particles' box its voxel size. */
    public Volume calibrated(Volume volume) {
        if (pixelSize.isEmpty()) {
            return volume;
        }
        double voxel = pixelSize.getAsDouble() * box / volume.sizeX();
        return volume.withVoxelSize(voxel, voxel, voxel);
    }
}
