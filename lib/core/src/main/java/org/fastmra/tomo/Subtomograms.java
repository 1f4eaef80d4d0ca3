package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Decorator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.io.internal.FileFaults;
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
public final class Subtomograms implements Particles {
    private final Request request;

    Subtomograms(Request request) {
        this.request = request;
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
        if (set.holdsProjections()) {
            throw FileFaults.refuse(
                    set.input(), "holds single-particle images, not subtomograms", "use Projections.read");
        }
        return new Subtomograms(Request.of(set));
    }

    @Override
    public String kind() {
        return request.set().holdsTiltStacks() ? "tilt stacks" : "volumes";
    }

    @Override
    public int count() {
        return request.set().count();
    }

    @Override
    public int boxSize() {
        return request.set().box();
    }

    @Override
    public Volume get(int index) {
        return request.stored(index);
    }

    @Override
    public Subtomograms pixelSize(double angstroms) {
        return new Subtomograms(request.withPixelSize(angstroms));
    }

    /** {@inheritDoc} The default is 32 for an average, and the box for a reconstruction. */
    @Override
    public Subtomograms size(int voxels) {
        return new Subtomograms(request.withSize(voxels));
    }

    @Override
    public Subtomograms withHalves() {
        return new Subtomograms(request.withHalves());
    }

    /** {@inheritDoc} The default is a quarter of the box. */
    @Override
    public Subtomograms maxShift(double length) {
        return new Subtomograms(request.withMaxShift(length));
    }

    @Override
    public Subtomograms diameter(double length) {
        return new Subtomograms(request.withDiameter(length));
    }

    @Override
    public Subtomograms classes(int count) {
        return new Subtomograms(request.withClasses(count));
    }

    @Override
    public Subtomograms symmetry(String group) {
        return new Subtomograms(request.withSymmetry(group));
    }

    @Override
    public Subtomograms from(Volume map) {
        return new Subtomograms(request.from(map));
    }

    @Override
    public Subtomograms from(Volume map, double lowpass) {
        return new Subtomograms(request.from(map, lowpass));
    }

    /**
     * States the missing wedge, in place of CTF volumes or of a search for it: the lowest and highest tilt in degrees,
     * about y with the beam along z. -90 to 90 means no wedge.
     */
    public Subtomograms tiltRange(double min, double max) {
        return new Subtomograms(request.with(request.choices().withWedge(Wedge.stated(min, max))));
    }

    /** Sets the highest degree, from 1 to 64. The default is half the working size, or ¾ for {@code auto}, and at most 24. */
    public Subtomograms bandlimit(int degree) {
        return new Subtomograms(request.withBandlimit(degree));
    }

    /** Sets the most radial functions of a degree. Only those below Nyquist are used, which by default are all. */
    public Subtomograms radialCount(int count) {
        return new Subtomograms(request.withRadialCount(count));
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
        ParticleSet set = request.set();
        BallBasis basis = request.basis(Decorator.bare(estimator) instanceof Auto);
        request.choices().limits(set, basis.size());
        return new Averaging(set, basis, request.choices(), Decorator.change(estimator, this::withSymmetry), engine)
                .run();
    }

    private Estimator<BallSignal> withSymmetry(Estimator<BallSignal> estimator) {
        if (estimator instanceof Auto) {
            return request.symmetry().map(So3::auto).orElse(estimator);
        }
        if (!request.symmetry().orElse("C1").equals("C1")) {
            throw new IllegalArgumentException("The method " + estimator.name() + " imposes no symmetry; use auto.");
        }
        return estimator;
    }

    @Override
    public Reconstruction reconstruct() {
        return request.reconstruct();
    }

    @Override
    public Reconstruction reconstruct(String symmetry, Engine engine) {
        return request.reconstruct(symmetry, engine);
    }

    @Override
    public List<Path> poseFiles(Path file) {
        return PoseFile.files(request.set(), file);
    }

    @Override
    public void checkOutput(Path output) {
        request.set().checkOutput(output);
    }

    @Override
    public String toString() {
        ParticleSet set = request.set();
        return count()
                + (set.holdsTiltStacks()
                        ? " tilt stacks of " + set.box() + " x " + set.box() + " pixels"
                        : " subtomograms of " + Voxels.describe(set.box(), set.box(), set.box()) + " voxels")
                + request.ofPixelSize()
                + request.choices()
                        .wedge()
                        .filter(stated -> !set.holdsTiltStacks())
                        .map(stated -> ", " + stated)
                        .orElse(set.hasCtfVolumes() ? ", with CTF volumes" : "");
    }
}
