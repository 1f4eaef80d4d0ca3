package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Decorator;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.data.internal.ThreadEngine;
import org.fastmra.data.internal.mixture.Mixing;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * Subtomograms on disk, as volumes or as stacks of tilt images, and how to average them, which needs no reference. They
 * are taken as a picker gives them: off centre, with junk and neighbours, and perhaps of several kinds. Immutable.
 *
 * <pre>{@code
 * Average average = Subtomograms.read(Path.of("particles.star")).withHalves().average();
 * }</pre>
 */
public final class Subtomograms {
    private static final int DEFAULT_SIZE = 32;
    private static final int MAX_DEFAULT_BANDLIMIT = 24;
    private static final int UNSET = 0;

    private final ParticleSet set;
    private final int size;
    private final int bandlimit;
    private final int radialCount;
    private final Choices choices;
    private final Optional<String> symmetry;

    private Subtomograms(
            ParticleSet set, int size, int bandlimit, int radialCount, Choices choices, Optional<String> symmetry) {
        this.set = set;
        this.size = size;
        this.bandlimit = bandlimit;
        this.radialCount = radialCount;
        this.choices = choices;
        this.symmetry = symmetry;
    }

    /**
     * Finds the particles of a STAR file or an optimisation set (named {@code .star}), a folder of MRC or EM files, a
     * stack of volumes, or an NPY array of shape (n, N, N, N). No voxel is read yet. The geometry of tilt stacks is taken
     * from their optimisation set, which may also lie beside their STAR file.
     *
     * @throws org.fastmra.FastmraException if a particle's file is missing, or the input is not of subtomograms
     */
    public static Subtomograms read(Path input) {
        return of(ParticleSet.read(input, Optional.empty()));
    }

    /** The same for the file of this name. */
    public static Subtomograms read(String input) {
        return read(Path.of(input));
    }

    /** The same for tilt stacks whose geometry is in this {@code tomograms.star}. */
    public static Subtomograms read(Path input, Path tomograms) {
        return of(ParticleSet.read(input, Optional.of(tomograms)));
    }

    /** The same for the files of these names. */
    public static Subtomograms read(String input, String tomograms) {
        return read(Path.of(input), Path.of(tomograms));
    }

    private static Subtomograms of(ParticleSet set) {
        return new Subtomograms(set, UNSET, UNSET, UNSET, Choices.NONE, Optional.empty());
    }

    /** Returns "volumes" or "tilt stacks". */
    public String kind() {
        return set.holdsTiltStacks() ? "tilt stacks" : "volumes";
    }

    /** Returns the number of particles, blank ones included. */
    public int count() {
        return set.count();
    }

    /** Returns the voxels along an axis of a stored particle. */
    public int boxSize() {
        return set.box();
    }

    /** Returns one particle as it is stored, counted from 0. The sections of a tilt stack are its images. */
    public Volume get(int index) {
        return set.stored(Checks.inRange("The index of a particle", index, 0, count() - 1))
                .named("particle " + index);
    }

    /**
     * States the missing wedge, in place of CTF volumes or of a search for it: the lowest and highest tilt in degrees,
     * about y with the beam along z. -90 to 90 means no wedge.
     */
    public Subtomograms tiltRange(double min, double max) {
        return with(choices.withWedge(Wedge.stated(min, max)));
    }

    /** States the particles' pixel size in Å. It overrules the files for the map, the shifts and the CTF alike. */
    public Subtomograms pixelSize(double angstroms) {
        ParticleSet stated = set.withPixelSize(Checks.positive("The pixel size", angstroms));
        return new Subtomograms(stated, size, bandlimit, radialCount, choices, symmetry);
    }

    /**
     * Sets the voxels an axis that particles are binned to, and that the map has: 8 up to the box. The default is 32 for
     * an average, and the box for a reconstruction.
     */
    public Subtomograms size(int voxels) {
        Checks.inRange("The working size", voxels, ParticleSet.MIN_BOX, set.box());
        return new Subtomograms(set, voxels, bandlimit, radialCount, choices, symmetry);
    }

    /** Sets the highest degree, from 1 to 64. The default is half the working size, or ¾ for {@code auto}, and at most 24. */
    public Subtomograms bandlimit(int degree) {
        Checks.inRange("The bandlimit", degree, 1, Checks.MAX_BANDLIMIT);
        return new Subtomograms(set, size, degree, radialCount, choices, symmetry);
    }

    /** Sets the most radial functions of a degree. Only those below Nyquist are used, which by default are all. */
    public Subtomograms radialCount(int count) {
        Checks.inRange("The number of radial functions", count, 1, Checks.MAX_RADIAL);
        return new Subtomograms(set, size, bandlimit, count, choices, symmetry);
    }

    /** Also asks for independent averages of two half sets: the STAR file's, or else alternate particles. */
    public Subtomograms withHalves() {
        return with(choices.withHalves());
    }

    /**
     * Sets how far a pick may be off, after the file's own shift: in Å, or in voxels if there is no pixel size. The default
     * is a quarter of the box, and 0 trusts the file.
     */
    public Subtomograms maxShift(double length) {
        if (!(length >= 0)) {
            throw new IllegalArgumentException("The largest shift is " + Checks.brief(length)
                    + "; give a length, or 0 to trust the file's shifts.");
        }
        return with(choices.withMaxShift(length));
    }

    /** States the molecule's diameter, in the same unit. What lies beyond is left out. By default it is measured. */
    public Subtomograms diameter(double length) {
        return with(choices.withDiameter(Checks.positive("The diameter", length)));
    }

    /** Asks for so many structures, from 1 to 20. Junk needs no class of its own. */
    public Subtomograms classes(int count) {
        return with(choices.withClasses(Mixing.checked(count)));
    }

    /** Gives or forbids a symmetry, as {@link So3#auto(String)} does. Its axes may lie anywhere in the box. */
    public Subtomograms symmetry(String group) {
        return new Subtomograms(
                set, size, bandlimit, radialCount, choices, Auto.of(group).symmetry());
    }

    private Subtomograms with(Choices changed) {
        return new Subtomograms(set, size, bandlimit, radialCount, changed, symmetry);
    }

    /**
     * Starts {@code auto} or EM from a map, low-passed to a sixth of the particles' box, in place of a search. The average
     * then lies as the map does. The map may have any box, voxel size, units and sign of contrast.
     */
    public Subtomograms from(Volume map) {
        return from(new Reference(map, OptionalDouble.empty()));
    }

    /** The same with a low-pass to this resolution in Å, or in voxels if there is no pixel size; 0 for none. */
    public Subtomograms from(Volume map, double lowpass) {
        if (!(lowpass >= 0) || Double.isInfinite(lowpass)) {
            throw new IllegalArgumentException(
                    "The low-pass is " + Checks.brief(lowpass) + "; give a resolution, or 0 for none.");
        }
        return from(new Reference(map, OptionalDouble.of(lowpass)));
    }

    private Subtomograms from(Reference start) {
        return with(choices.withReference(start));
    }

    /** Aligns and averages the particles by {@link So3#auto()}, on all of this machine's cores. */
    public Average average() {
        return average(So3.auto(), Engine.threads());
    }

    /**
     * The same with any method for the final maps; shifts, junk and classes are found as before. {@code auto} and EM model the missing wedge; marching and the
     * bispectrum do not. EM must start at random, from another estimator or {@linkplain #from from a map}.
     *
     * @param engine runs the fit and the search for poses. The files are read by this process, whatever the engine: Spark's
     *     executors need not see them, and a run that resumes from a checkpoint reads them again
     */
    public Average average(Estimator<BallSignal> estimator, Engine engine) {
        int voxels = size == UNSET ? Math.min(set.box(), DEFAULT_SIZE) : size;
        BallBasis basis = BallBasis.of(
                set.calibrated(Voxels.adopt(voxels, new float[Voxels.count(voxels, voxels, voxels)])),
                bandlimit == UNSET
                        ? Math.min(
                                Decorator.bare(estimator) instanceof Auto ? 3 * voxels / 4 : voxels / 2,
                                MAX_DEFAULT_BANDLIMIT)
                        : bandlimit,
                Math.min(voxels / 2, radialCount == UNSET ? Checks.MAX_RADIAL : radialCount));
        choices.limits(set, voxels);
        return new Averaging(set, basis, choices, Decorator.change(estimator, this::withSymmetry), engine).run();
    }

    private Estimator<BallSignal> withSymmetry(Estimator<BallSignal> estimator) {
        if (estimator instanceof Auto) {
            return symmetry.map(So3::auto).orElse(estimator);
        }
        if (!symmetry.orElse("C1").equals("C1")) {
            throw new IllegalArgumentException("The method " + estimator.name() + " imposes no symmetry; use auto.");
        }
        return estimator;
    }

    /** Adds up the particles at the angles and shifts of their STAR file, on all of this machine's cores. */
    public Reconstruction reconstruct() {
        return reconstruct(symmetry.orElse("C1"), Engine.threads());
    }

    /**
     * The same with a symmetry, about RELION's axes: the main one is z, and D has a two-fold one along x.
     *
     * @param symmetry "C1" for none, "Cn", "Dn", "T", "O" or "I"
     * @param engine gives only the number of threads. A reconstruction is one reading of the files by this process, so a
     *     checkpoint records nothing of it, and with Spark it runs on the driver's cores
     */
    public Reconstruction reconstruct(String symmetry, Engine engine) {
        int voxels = size == UNSET ? set.box() : size;
        ThreadEngine threads = SummingEngine.of(engine).local();
        return new Reconstructing(set, voxels, NamedGroups.inRelion(symmetry), threads)
                .run(choices.wedge(), choices.halves());
    }

    /** Returns the files that {@link Average#writePoses} writes when it is given this one. */
    public List<Path> poseFiles(Path file) {
        return PoseFile.files(set, file);
    }

    /** The same for the file of this name. */
    public List<Path> poseFiles(String file) {
        return poseFiles(Path.of(file));
    }

    /**
     * Fails if {@code output} cannot be written, or would overwrite any file that the particles come from. Call it before
     * the long work.
     */
    public void checkOutput(Path output) {
        set.checkOutput(output);
    }

    /** The same for the file of this name. */
    public void checkOutput(String output) {
        checkOutput(Path.of(output));
    }

    @Override
    public String toString() {
        return count()
                + (set.holdsTiltStacks()
                        ? " tilt stacks of " + set.box() + " x " + set.box() + " pixels"
                        : " subtomograms of " + Voxels.describe(set.box(), set.box(), set.box()) + " voxels")
                + (set.pixelSize().isPresent()
                        ? " of " + Checks.brief(set.pixelSize().getAsDouble()) + " Å"
                        : "")
                + choices.wedge()
                        .filter(stated -> !set.holdsTiltStacks())
                        .map(stated -> ", " + stated)
                        .orElse(set.hasCtfVolumes() ? ", with CTF volumes" : "");
    }
}
