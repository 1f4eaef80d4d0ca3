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
 * Volume map = Projections.read("aligned.star").reconstruct().map();
 * }</pre>
 */
public final class Projections implements Particles {
    private final Request request;

    Projections(Request request) {
        this.request = request;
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
        return new Projections(request.withPixelSize(angstroms));
    }

    @Override
    public Projections size(int voxels) {
        return new Projections(request.withSize(voxels));
    }

    @Override
    public Projections withHalves() {
        return new Projections(request.withHalves());
    }

    @Override
    public Projections maxShift(double length) {
        return new Projections(request.withMaxShift(length));
    }

    @Override
    public Projections diameter(double length) {
        return new Projections(request.withDiameter(length));
    }

    @Override
    public Projections classes(int count) {
        return new Projections(request.withClasses(count));
    }

    @Override
    public Projections symmetry(String group) {
        return new Projections(request.withSymmetry(group));
    }

    @Override
    public Projections from(Volume map) {
        return new Projections(request.from(map));
    }

    @Override
    public Projections from(Volume map, double lowpass) {
        return new Projections(request.from(map, lowpass));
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
