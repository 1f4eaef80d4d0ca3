package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.tomo.internal.DefocusRange;
import org.fastmra.tomo.internal.Format;
import org.fastmra.tomo.internal.Picking;
import org.fastmra.tomo.internal.Project;
import org.fastmra.tomo.internal.Settings;
import org.fastmra.tomo.internal.TiltRange;
import org.fastmra.volume.Volume;

/**
 * Writes a data set as RELION would hold it: volumes as in RELION 3.1, or else {@link #tiltStacks}, {@link
 * #pseudoSubtomograms} or {@link #projections}. The particles owe nothing to the code that reads and averages them. By
 * default there are 1,000 centred volumes at SNR 0.02, with white noise and no missing wedge. Immutable.
 */
public final class ParticleSimulator {
    private final List<Volume> maps;
    private final int count;
    private final Settings settings;
    private final Format format;

    private ParticleSimulator(List<Volume> maps, int count, Settings settings, Format format) {
        this.maps = maps;
        this.count = count;
        this.settings = settings;
        this.format = format;
    }

    /** Returns a simulator of particles with the box and voxel size of this map; 1 Å if it has none. */
    public static ParticleSimulator of(Volume map) {
        return new ParticleSimulator(List.of(cube(map)), 1000, Settings.USUAL, Format.VOLUMES);
    }

    private static Volume cube(Volume map) {
        if (map.min() == map.max()) {
            throw new IllegalArgumentException(map.name() + " is constant; simulate from a map of a molecule.");
        }
        return map.toCube();
    }

    /** Sets the number of particles. */
    public ParticleSimulator count(int particles) {
        Checks.atLeast("The number of particles", particles, 1);
        return new ParticleSimulator(maps, particles, settings, format);
    }

    /**
     * Sets the SNR. For volumes it is the map's mean square over the variance of the noise, before the wedge cuts both.
     * For tilt images and projections it is the variance of those that show the molecule, with the CTF and before any
     * mask, over that of the noise.
     */
    public ParticleSimulator snr(double snr) {
        Checks.positive("The SNR", snr);
        return with(settings.withSnr(snr));
    }

    /**
     * Keeps only what tilts about y from {@code min} to {@code max} degrees measure. Volumes get a CTF volume that says
     * so. Tilt images are 3 degrees apart over this range, which for them is −60 to 60 by default.
     */
    public ParticleSimulator tiltRange(double min, double max) {
        return with(settings.withTilts(new TiltRange(min, max)));
    }

    /** Makes the noise's power fall with frequency as (1 + k/4)^−exponent, for k in cycles a box. 0 is white. */
    public ParticleSimulator noiseColour(double exponent) {
        if (!(Math.abs(exponent) <= 8)) {
            throw new IllegalArgumentException(
                    "The noise's exponent is " + Checks.brief(exponent) + "; use a value from -8 to 8.");
        }
        return with(settings.withColour(exponent));
    }

    /** Moves each particle by up to so many voxels along each axis, and records that in the STAR file. */
    public ParticleSimulator shifts(double voxels) {
        if (!(voxels >= 0 && voxels <= maps.get(0).size() / 2.0)) {
            throw new IllegalArgumentException(
                    "The largest shift is " + Checks.brief(voxels) + " voxels; use 0 to half of the box.");
        }
        return with(settings.withShift(voxels));
    }

    /** Makes each pick miss its molecule by a Gaussian error of so many voxels along each axis, which no file but the truth has. */
    public ParticleSimulator pickError(double voxels) {
        double most = maps.get(0).size() / 4.0;
        if (!(voxels >= 0 && voxels <= most)) {
            throw new IllegalArgumentException(
                    "The picks' error is " + Checks.brief(voxels) + " voxels; use 0 to " + Checks.brief(most) + ".");
        }
        return with(maps, settings.picking().withError(voxels));
    }

    /** Makes this share of the picks junk: half of it empty, a tenth gold, and the rest blobs as dense as the molecule. */
    public ParticleSimulator junk(double share) {
        return with(maps, settings.picking().withJunk(share("junk", share)));
    }

    /** Makes this share of the picks hold nothing, besides any {@link #junk}. The truth gives them the junk's class. */
    public ParticleSimulator empty(double share) {
        return with(maps, settings.picking().withEmpty(share("empty picks", share)));
    }

    private static double share(String name, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("The share of " + name + " is " + Checks.brief(share) + "; use 0 to 1.");
        }
        return share;
    }

    /** Puts another molecule 0.7 of a box away from each, in a random direction and orientation. */
    public ParticleSimulator neighbours() {
        return with(maps, settings.picking().withNeighbours());
    }

    /** Keeps the views within so many degrees of the map's z axis. */
    public ParticleSimulator preferredViews(double degrees) {
        if (!(degrees >= 1 && degrees <= 180)) {
            throw new IllegalArgumentException(
                    "The views' cone is " + Checks.brief(degrees) + " degrees; use 1 to 180.");
        }
        return with(maps, settings.picking().withCone(degrees));
    }

    /** Adds a molecule in the same box and units, which takes this share of the molecules from the first. The SNR is the first's. */
    public ParticleSimulator mixedWith(Volume map, double share) {
        Volume other = cube(map);
        int box = maps.get(0).size();
        if (other.size() != box) {
            throw new IllegalArgumentException(map.name() + " has " + other.size()
                    + " voxels an axis, but the particles have " + box + "; call resize(" + box + ") first.");
        }
        return with(
                Stream.concat(maps.stream(), Stream.of(other)).toList(),
                settings.picking().withMolecule(share));
    }

    /** Sets the seed of the rotations, shifts and noise. */
    public ParticleSimulator seed(long seed) {
        return with(settings.withSeed(seed));
    }

    /**
     * Writes each particle as a stack of its tilt images, in a RELION 5 project. They have an astigmatic CTF that
     * changes with depth, dose weights and a few missing tilts, and are premultiplied, masked and stored as half floats.
     * The defoci and the dose suit the map's box and voxel size.
     */
    public ParticleSimulator tiltStacks() {
        return new ParticleSimulator(maps, count, settings, Format.TILT_STACKS);
    }

    /** Writes the very images of {@link #tiltStacks}, noise included, as the pseudo-subtomograms of RELION 4 and 5. */
    public ParticleSimulator pseudoSubtomograms() {
        return new ParticleSimulator(maps, count, settings, Format.PSEUDO_SUBTOMOGRAMS);
    }

    /**
     * Writes single-particle images, as one stack in the order of a RELION 3.1 file's rows. Each is a projection along z
     * with an astigmatic CTF at 300 kV, in which density is bright, plus noise of variance 1. {@link #neighbours} lie in
     * the image's plane.
     */
    public ParticleSimulator projections() {
        return new ParticleSimulator(maps, count, settings, Format.PROJECTIONS);
    }

    /** Sets the range, in µm, over which the defoci of {@link #projections} are uniform. By default it is 1.5 to 3.5. */
    public ParticleSimulator defocus(double min, double max) {
        return with(settings.withDefoci(new DefocusRange(min, max)));
    }

    private ParticleSimulator with(Settings changed) {
        return new ParticleSimulator(maps, count, changed, format);
    }

    private ParticleSimulator with(List<Volume> molecules, Picking picking) {
        return new ParticleSimulator(molecules, count, settings.withPicking(picking), format);
    }

    /**
     * Writes {@code particles.star}, which has no angles, the particles under {@code particles/}, and {@code
     * truth.star}, which has the true angles and shifts, and the classes if there is junk or a second molecule. Tilt stacks and pseudo-subtomograms also get {@code tomograms.star},
     * {@code tilt_series/} and {@code optimisation_set.star}. The folder is made if it is missing.
     *
     * @return the path of {@code optimisation_set.star} if there is one, and else that of {@code particles.star}
     */
    public Path write(Path folder) {
        Project project = format.start(folder, maps, count, settings);
        try (Run run = new Run("Simulating particles", Engine.threads())) {
            project.writeParticles(run);
        }
        return project.writeTables();
    }

    /** The same for the folder of this name. */
    public Path write(String folder) {
        return write(Path.of(folder));
    }

    @Override
    public String toString() {
        return count + " particles of " + maps.stream().map(Volume::name).collect(Collectors.joining(" and "))
                + " at SNR " + Checks.brief(settings.snr()) + format.describe(settings);
    }
}
