package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.io.Mrc;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.volume.Volume;

/**
 * Writes a data set as RELION 3.1 would hold it: a STAR file and an MRC file for each particle. The map is turned by
 * interpolating its voxels, so the particles owe nothing to the harmonics that estimate it. By default there are 1,000
 * centred particles at SNR 0.02, with white noise and no missing wedge. Immutable.
 */
public final class ParticleSimulator {
    private static final String WEDGE_FILE = "particles/wedge.mrc";

    private final Volume map;
    private final int count;
    private final VoxelImager.Settings settings;

    private ParticleSimulator(Volume map, int count, VoxelImager.Settings settings) {
        this.map = map;
        this.count = count;
        this.settings = settings;
    }

    /** Returns a simulator of particles with the box and voxel size of this map; 1 Å if it has none. */
    public static ParticleSimulator of(Volume map) {
        if (map.min() == map.max()) {
            throw new IllegalArgumentException(map.name() + " is constant; simulate from a map of a molecule.");
        }
        return new ParticleSimulator(map.toCube(), 1000, new VoxelImager.Settings(0.02, Wedge.NONE, 0, 0, 1));
    }

    /** Sets the number of particles. */
    public ParticleSimulator count(int particles) {
        Checks.atLeast("The number of particles", particles, 1);
        return new ParticleSimulator(map, particles, settings);
    }

    /** Sets the voxel SNR: the map's mean square over the variance of the noise, before the wedge cuts both. */
    public ParticleSimulator snr(double snr) {
        Checks.positive("The SNR", snr);
        return with(snr, settings.wedge(), settings.colour(), settings.shift(), settings.seed());
    }

    /** Keeps only what tilts about y from {@code min} to {@code max} degrees measure, and writes a CTF volume. */
    public ParticleSimulator tiltRange(double min, double max) {
        return with(settings.snr(), Wedge.stated(min, max), settings.colour(), settings.shift(), settings.seed());
    }

    /** Makes the noise's power fall with frequency as (1 + k/4)^−exponent, for k in cycles a box. 0 is white. */
    public ParticleSimulator noiseColour(double exponent) {
        if (!(Math.abs(exponent) <= 8)) {
            throw new IllegalArgumentException(
                    "The noise's exponent is " + Checks.brief(exponent) + "; use a value from -8 to 8.");
        }
        return with(settings.snr(), settings.wedge(), exponent, settings.shift(), settings.seed());
    }

    /** Moves each particle by up to so many voxels along each axis, and records that in the STAR file. */
    public ParticleSimulator shifts(double voxels) {
        if (!(voxels >= 0 && voxels <= map.size() / 2.0)) {
            throw new IllegalArgumentException(
                    "The largest shift is " + Checks.brief(voxels) + " voxels; use 0 to half of the box.");
        }
        return with(settings.snr(), settings.wedge(), settings.colour(), voxels, settings.seed());
    }

    /** Sets the seed of the rotations, shifts and noise. */
    public ParticleSimulator seed(long seed) {
        return with(settings.snr(), settings.wedge(), settings.colour(), settings.shift(), seed);
    }

    private ParticleSimulator with(double snr, Wedge wedge, double colour, double shift, long seed) {
        return new ParticleSimulator(map, count, new VoxelImager.Settings(snr, wedge, colour, shift, seed));
    }

    /**
     * Writes {@code particles.star}, which has no angles, the volumes under {@code particles/}, and {@code truth.star},
     * which adds the true angles. The folder is made if it is missing.
     *
     * @return the path of {@code particles.star}
     */
    public Path write(Path folder) {
        AtomicFiles.createFolder(folder.resolve("particles"));
        VoxelImager imager = new VoxelImager(map, count, settings);
        try (Run run = new Run("Simulating particles", Engine.threads())) {
            new Sweep(0, () -> (first, lanes, sums) -> {
                        for (int i = (int) first; i < first + lanes; i++) {
                            Mrc.write(imager.particle(i), folder.resolve(name(i)));
                        }
                    })
                    .mean(run, "writing", count);
        }
        double pixel = map.voxelSize()[0];
        StarTable table = StarTable.of("particles", count)
                .with(StarParticles.IMAGE, ParticleSimulator::name)
                .with(StarParticles.HALF, row -> Integer.toString(1 + row % 2));
        if (!settings.wedge().equals(Wedge.NONE)) {
            Mrc.write(imager.ctfVolume(), folder.resolve(WEDGE_FILE));
            table = table.with(StarParticles.CTF, row -> WEDGE_FILE);
        }
        for (int axis : new int[] {0, 1, 2}) {
            table = table.with(
                    "rlnOrigin" + "XYZ".charAt(axis) + "Angst",
                    row -> RelionStar.format(imager.shift(row)[axis] * pixel));
        }
        List<Rotation> poses = IntStream.range(0, count)
                .mapToObj(imager::angles)
                .map(angles -> Rotation.ofEuler(angles[0], angles[1], angles[2]).inverse())
                .toList();
        Path star = folder.resolve("particles.star");
        RelionStar.withOptics(RelionStar.withAngles(table, poses), map.size(), pixel)
                .write(folder.resolve("truth.star"));
        RelionStar.withOptics(table, map.size(), pixel).write(star);
        return star;
    }

    private static String name(int index) {
        return String.format(Locale.ROOT, "particles/%06d.mrc", index + 1);
    }

    @Override
    public String toString() {
        return count + " particles of " + map.name() + " at SNR " + Checks.brief(settings.snr())
                + (settings.wedge().equals(Wedge.NONE) ? "" : ", " + settings.wedge());
    }
}
