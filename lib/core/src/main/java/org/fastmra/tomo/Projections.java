package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.volume.Volume;

/**
 * Single-particle images on disk: each is one noisy projection of the molecule, seen through its CTF. Immutable.
 *
 * <pre>{@code
 * Average model = Projections.read("particles.star").withHalves().average();
 * model.writePoses("aligned.star");
 * }</pre>
 */
public final class Projections implements Particles {
    private final Request request;
    private final long seed;
    private final boolean mirrors;

    Projections(Request request) {
        this(request, 1, false);
    }

    private Projections(Request request, long seed, boolean mirrors) {
        this.request = request;
        this.seed = seed;
        this.mirrors = mirrors;
    }

    private Projections with(Request changed) {
        return new Projections(changed, seed, mirrors);
    }

    /**
     * Finds the images of a RELION STAR file, of a cryoSPARC {@code .cs} file, or of a bare stack, which is taken as class
     * averages with no CTF. No pixel is read yet.
     *
     * @throws org.fastmra.FastmraException if the images are missing, or the input is not of projections
     */
    public static Projections read(Path input) {
        Particles particles = Particles.read(input);
        if (particles instanceof Projections projections) {
            return projections;
        }
        throw FileFaults.refuse(
                input, "holds " + particles.kind() + ", not single-particle images", "use Subtomograms.read");
    }

    /** The same for the file of this name. */
    public static Projections read(String input) {
        return read(Path.of(input));
    }

    @Override
    public String kind() {
        return "projections";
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
    public Projections pixelSize(double angstroms) {
        return with(request.withPixelSize(angstroms));
    }

    @Override
    public Projections size(int voxels) {
        return with(request.withSize(voxels));
    }

    @Override
    public Projections withHalves() {
        return with(request.withHalves());
    }

    @Override
    public Projections maxShift(double length) {
        return with(request.withMaxShift(length));
    }

    @Override
    public Projections diameter(double length) {
        return with(request.withDiameter(length));
    }

    @Override
    public Projections classes(int count) {
        return with(request.withClasses(count));
    }

    @Override
    public Projections symmetry(String group) {
        return with(request.withSymmetry(group));
    }

    @Override
    public Projections from(Volume map) {
        return with(request.from(map));
    }

    @Override
    public Projections from(Volume map, double lowpass) {
        return with(request.from(map, lowpass));
    }

    /** Sets the seed of the search's random starts, which is 1 by default. Seeds that agree are a sign of a true map. */
    public Projections seed(long value) {
        return new Projections(request, value, mirrors);
    }

    /**
     * Asks for the other hand: the map inverted through its centre, with the poses that go with it. Projections cannot tell
     * a molecule from its mirror image, so each seed gives either.
     */
    public Projections mirror() {
        return new Projections(request, seed, !mirrors);
    }

    /** Finds a first model, and each image's pose and shift, on all of this machine's cores. It needs no reference. */
    public Average average() {
        return average(Engine.threads());
    }

    /**
     * The same on an engine. The files are read by this process, whatever the engine: Spark's executors need not see them,
     * and a run that resumes from a checkpoint reads them again.
     */
    public Average average(Engine engine) {
        return Modelling.run(request, seed, mirrors, engine);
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
        return count() + " projections of " + boxSize() + " x " + boxSize() + " pixels" + request.ofPixelSize()
                + (request.set().hasCtfs() ? "" : ", with no CTF");
    }
}
