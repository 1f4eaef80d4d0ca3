package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.tomo.internal.Format;
import org.fastmra.tomo.internal.Project;
import org.fastmra.tomo.internal.Settings;
import org.fastmra.tomo.internal.TiltRange;
import org.fastmra.volume.Volume;

/**
 * Writes a data set as RELION would hold it: volumes as in RELION 3.1, or else {@link #tiltStacks} or {@link
 * #pseudoSubtomograms}. The particles owe nothing to the code that reads and averages them. By default there are 1,000
 * centred volumes at SNR 0.02, with white noise and no missing wedge. Immutable.
 */
public final class ParticleSimulator {
    private final Volume map;
    private final int count;
    private final Settings settings;
    private final Format format;

    private ParticleSimulator(Volume map, int count, Settings settings, Format format) {
        this.map = map;
        this.count = count;
        this.settings = settings;
        this.format = format;
    }

    /** Returns a simulator of particles with the box and voxel size of this map; 1 Å if it has none. */
    public static ParticleSimulator of(Volume map) {
        if (map.min() == map.max()) {
            throw new IllegalArgumentException(map.name() + " is constant; simulate from a map of a molecule.");
        }
        return new ParticleSimulator(map.toCube(), 1000, new Settings(0.02, Optional.empty(), 0, 0, 1), Format.VOLUMES);
    }

    /** Sets the number of particles. */
    public ParticleSimulator count(int particles) {
        Checks.atLeast("The number of particles", particles, 1);
        return new ParticleSimulator(map, particles, settings, format);
    }

    /**
     * Sets the SNR. For volumes it is the map's mean square over the variance of the noise, before the wedge cuts both.
     * For tilt images it is their variance, with the CTF and before any mask, over that of the noise.
     */
    public ParticleSimulator snr(double snr) {
        Checks.positive("The SNR", snr);
        return with(snr, settings.tilts(), settings.colour(), settings.shift(), settings.seed());
    }

    /**
     * Keeps only what tilts about y from {@code min} to {@code max} degrees measure. Volumes get a CTF volume that says
     * so. Tilt images are 3 degrees apart over this range, which for them is −60 to 60 by default.
     */
    public ParticleSimulator tiltRange(double min, double max) {
        return with(
                settings.snr(),
                Optional.of(new TiltRange(min, max)),
                settings.colour(),
                settings.shift(),
                settings.seed());
    }

    /** Makes the noise's power fall with frequency as (1 + k/4)^−exponent, for k in cycles a box. 0 is white. */
    public ParticleSimulator noiseColour(double exponent) {
        if (!(Math.abs(exponent) <= 8)) {
            throw new IllegalArgumentException(
                    "The noise's exponent is " + Checks.brief(exponent) + "; use a value from -8 to 8.");
        }
        return with(settings.snr(), settings.tilts(), exponent, settings.shift(), settings.seed());
    }

    /** Moves each particle by up to so many voxels along each axis, and records that in the STAR file. */
    public ParticleSimulator shifts(double voxels) {
        if (!(voxels >= 0 && voxels <= map.size() / 2.0)) {
            throw new IllegalArgumentException(
                    "The largest shift is " + Checks.brief(voxels) + " voxels; use 0 to half of the box.");
        }
        return with(settings.snr(), settings.tilts(), settings.colour(), voxels, settings.seed());
    }

    /** Sets the seed of the rotations, shifts and noise. */
    public ParticleSimulator seed(long seed) {
        return with(settings.snr(), settings.tilts(), settings.colour(), settings.shift(), seed);
    }

    /**
     * Writes each particle as a stack of its tilt images, in a RELION 5 project. They have an astigmatic CTF that
     * changes with depth, dose weights and a few missing tilts, and are premultiplied, masked and stored as half floats.
     * The defoci and the dose suit the map's box and voxel size.
     */
    public ParticleSimulator tiltStacks() {
        return new ParticleSimulator(map, count, settings, Format.TILT_STACKS);
    }

    /** Writes the very images of {@link #tiltStacks}, noise included, as the pseudo-subtomograms of RELION 4 and 5. */
    public ParticleSimulator pseudoSubtomograms() {
        return new ParticleSimulator(map, count, settings, Format.PSEUDO_SUBTOMOGRAMS);
    }

    private ParticleSimulator with(double snr, Optional<TiltRange> tilts, double colour, double shift, long seed) {
        return new ParticleSimulator(map, count, new Settings(snr, tilts, colour, shift, seed), format);
    }

    /**
     * Writes {@code particles.star}, which has no angles, the particles under {@code particles/}, and {@code
     * truth.star}, which adds the true angles. Tilt stacks and pseudo-subtomograms also get {@code tomograms.star},
     * {@code tilt_series/} and {@code optimisation_set.star}. The folder is made if it is missing.
     *
     * @return the path of {@code optimisation_set.star} if there is one, and else that of {@code particles.star}
     */
    public Path write(Path folder) {
        Project project = format.start(folder, map, count, settings);
        try (Run run = new Run("Simulating particles", Engine.threads())) {
            run.forEach("writing", count, () -> project::writeParticle);
        }
        return project.writeTables();
    }

    /** The same for the folder of this name. */
    public Path write(String folder) {
        return write(Path.of(folder));
    }

    @Override
    public String toString() {
        return count + " particles of " + map.name() + " at SNR " + Checks.brief(settings.snr())
                + format.describe(settings);
    }
}
