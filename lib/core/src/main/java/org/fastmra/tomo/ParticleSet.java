package org.fastmra.tomo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;
import org.fastmra.io.Star;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.FileNames;
import org.fastmra.io.internal.Grid;
import org.fastmra.io.internal.VolumeStack;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * The particles of one input, all cubes of {@code box} voxels an axis. Only headers have been read.
 *
 * @param star the STAR file that lists them, if one does
 */
record ParticleSet(Path input, List<Particle> particles, int box, OptionalDouble pixelSize, Optional<Star> star) {
    static final int MIN_BOX = 8;

    /** Warp and RELION put each particle's CTF volume beside it. */
    private static final Pattern CTF_NAME = Pattern.compile("(?i)(^|.*[_.-])(ctf|weights|wedge)([_.0-9-].*|$)");

    static ParticleSet read(Path input) {
        if (Files.isDirectory(input)) {
            return ofFolder(input);
        }
        return isStar(input) ? StarParticles.read(input) : ofStack(input);
    }

    static boolean isStar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".star");
    }

    /** Takes the box, and the pixel size unless it is stated, from the first particle. */
    static ParticleSet of(Path input, List<Particle> particles, OptionalDouble stated, Optional<Star> star) {
        Particle first = particles.get(0);
        VolumeStack stack = first.stack().get();
        Grid grid = stack.grid();
        int[] size = grid.size();
        if (size[0] != size[1] || size[0] != size[2] || size[0] < MIN_BOX) {
            throw FileFaults.refuse(
                    first.file(),
                    "has " + Voxels.describe(size) + " voxels, but a subtomogram is a cube of " + MIN_BOX + " or more",
                    "extract the particles in cubic boxes");
        }
        OptionalDouble pixelSize = stated;
        if (stated.isEmpty()) {
            stack.quirks().forEach(Feedback.current()::warn);
            pixelSize = grid.voxelSize().stream()
                    .mapToDouble(voxel -> isotropic(first.file(), voxel))
                    .findFirst();
        }
        return new ParticleSet(input, List.copyOf(particles), size[0], pixelSize, star);
    }

    private static double isotropic(Path file, double[] voxel) {
        if (Math.abs(voxel[1] / voxel[0] - 1) + Math.abs(voxel[2] / voxel[0] - 1) > 1e-3) {
            throw FileFaults.refuse(
                    file,
                    "has unequal voxels of " + Checks.brief(voxel[0]) + " x " + Checks.brief(voxel[1]) + " x "
                            + Checks.brief(voxel[2]) + " Å",
                    "resample the particles, or state their pixel size in a STAR file");
        }
        return voxel[0];
    }

    private static ParticleSet ofStack(Path file) {
        VolumeStack stack = VolumeStack.open(file);
        if (stack.count() < 2) {
            throw FileFaults.refuse(file, "holds one volume", "give a stack, a folder or a STAR file of particles");
        }
        List<Particle> particles = IntStream.range(0, stack.count())
                .mapToObj(index -> Particle.plain((index + 1) + "@" + file, file, () -> stack, index))
                .toList();
        return of(file, particles, OptionalDouble.empty(), Optional.empty());
    }

    private static ParticleSet ofFolder(Path folder) {
        List<Path> maps;
        try (Stream<Path> entries = Files.list(folder)) {
            maps = entries.filter(file -> FileNames.isMrc(file) && Files.isRegularFile(file))
                    .filter(file -> !FileNames.stem(file).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileFaults.cannotRead(folder, e);
        }
        if (maps.isEmpty()) {
            throw FileFaults.refuse(folder, "has no MRC files", "name the folder that holds them, or their STAR file");
        }
        List<Path> images = maps.stream()
                .filter(file -> !CTF_NAME.matcher(FileNames.stem(file)).matches())
                .toList();
        if (!images.isEmpty() && images.size() < maps.size()) {
            Feedback.current()
                    .warn("Left out " + (maps.size() - images.size()) + " files of " + folder
                            + " that are named like CTF volumes; give the STAR file to have them used.");
        }
        List<Particle> particles = (images.isEmpty() ? maps : images)
                .stream()
                        .map(file -> Particle.plain(file.toString(), file, () -> openSingle(file), 0))
                        .toList();
        return of(folder, particles, OptionalDouble.empty(), Optional.empty());
    }

    /** Opens a file that must hold one volume. */
    static VolumeStack openSingle(Path file) {
        VolumeStack stack = VolumeStack.open(file);
        if (stack.count() > 1) {
            throw FileFaults.refuse(
                    file,
                    "holds " + stack.count() + " volumes where one is expected",
                    "give a stack as the input itself");
        }
        return stack;
    }

    int count() {
        return particles.size();
    }

    ParticleSet withPixelSize(double angstroms) {
        return new ParticleSet(input, particles, box, OptionalDouble.of(angstroms), star);
    }

    boolean hasCtf() {
        return particles.get(0).ctf().isPresent();
    }

    /** Returns whether one CTF volume serves all particles in the same way. It fails if any is missing. */
    boolean sharesCtf() {
        return particles.stream()
                        .map(particle -> List.of(particle.ctf().orElseThrow().get(), particle.premultiplied()))
                        .distinct()
                        .count()
                == 1;
    }

    /** Refuses an output that cannot be written, or that is one of the files that the particles come from. */
    void checkOutput(Path output) {
        if (Files.exists(output)) {
            Stream<Path> ctfVolumes = particles.stream()
                    .flatMap(particle -> particle.ctf().stream())
                    .flatMap(ParticleSet::ifFound);
            Stream.of(Stream.of(input), particles.stream().map(Particle::file), ctfVolumes)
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

    /** Opens a particle's file, and checks its box. */
    VolumeStack open(Particle particle) {
        VolumeStack stack = particle.stack().get();
        int[] size = stack.grid().size();
        if (size[0] != box || size[1] != box || size[2] != box) {
            throw FileFaults.refuse(
                    particle.file(),
                    "has " + Voxels.describe(size) + " voxels, but the first particle is a cube of " + box,
                    "extract all particles in one box size");
        }
        return stack;
    }

    /** Gives a cube that spans the particles' box its voxel size. */
    Volume calibrated(Volume cube) {
        if (pixelSize.isEmpty()) {
            return cube;
        }
        double voxel = pixelSize.getAsDouble() * box / cube.size();
        return cube.withVoxelSize(voxel, voxel, voxel);
    }
}
