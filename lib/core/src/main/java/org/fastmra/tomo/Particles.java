package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.So3;
import org.fastmra.volume.Volume;

/**
 * Particles on disk, and what is asked of them: {@link Subtomograms} or {@link Projections}. Immutable.
 *
 * <pre>{@code
 * Volume map = Particles.read("aligned.star").reconstruct().map();
 * }</pre>
 */
public sealed interface Particles permits Subtomograms, Projections {
    /** Finds the particles of any input that either kind reads, and tells their kind from the files. */
    static Particles read(Path input) {
        return Request.of(ParticleSet.read(input, Optional.empty())).particles();
    }

    /** The same for the file of this name. */
    static Particles read(String input) {
        return read(Path.of(input));
    }

    /** The same with a file of tilt geometry, which only tilt stacks need. Other kinds ignore it, with a notice. */
    static Particles read(Path input, Path tomograms) {
        return Request.of(ParticleSet.read(input, Optional.of(tomograms))).particles();
    }

    /** The same for the files of these names. */
    static Particles read(String input, String tomograms) {
        return read(Path.of(input), Path.of(tomograms));
    }

    /** Returns "volumes", "tilt stacks" or "projections". */
    String kind();

    /** Returns the number of particles, blank ones included. */
    int count();

    /** Returns the pixels along an axis of a stored particle. */
    int boxSize();

    /** Returns one particle as it is stored, counted from 0. Its images, if it has any, are the sections. */
    Volume get(int index);

    /** States the particles' pixel size in Å. It overrules the files for the map, the shifts and the CTF alike. */
    Particles pixelSize(double angstroms);

    /** Sets the voxels an axis that particles are binned to, and that the map has: 8 up to the box. */
    Particles size(int voxels);

    /** Also asks for independent maps of two half sets: the STAR file's, or else alternate particles. */
    Particles withHalves();

    /**
     * Sets how far a pick may be off, after the file's own shift: in Å, or in voxels if there is no pixel size. 0 trusts
     * the file.
     */
    Particles maxShift(double length);

    /** States the molecule's diameter, in the same unit. What lies beyond is left out. By default it is measured. */
    Particles diameter(double length);

    /** Asks for so many structures, from 1 to 20. Junk needs no class of its own. */
    Particles classes(int count);

    /** Gives or forbids a symmetry, as {@link So3#auto(String)} does. Its axes may lie anywhere in the box. */
    Particles symmetry(String group);

    /**
     * Starts from a map, low-passed to a sixth of the particles' box, in place of a search. The result then lies as the
     * map does. The map may have any box, voxel size, units and sign of contrast.
     */
    Particles from(Volume map);

    /** The same with a low-pass to this resolution in Å, or in voxels if there is no pixel size; 0 for none. */
    Particles from(Volume map, double lowpass);

    /** Adds up the particles at the angles and shifts of their file, on all of this machine's cores. */
    Reconstruction reconstruct();

    /**
     * The same with a symmetry, about RELION's axes: the main one is z, and D has a two-fold one along x.
     *
     * @param symmetry "C1" for none, "Cn", "Dn", "T", "O" or "I"
     * @param engine gives only the number of threads. A reconstruction is one reading of the files by this process, so a
     *     checkpoint records nothing of it, and with Spark it runs on the driver's cores
     */
    Reconstruction reconstruct(String symmetry, Engine engine);

    /** Returns the files that {@link Average#writePoses} writes when it is given this one. */
    List<Path> poseFiles(Path file);

    /** The same for the file of this name. */
    default List<Path> poseFiles(String file) {
        return poseFiles(Path.of(file));
    }

    /**
     * Fails if {@code output} cannot be written, or would overwrite any file that the particles come from. Call it before
     * the long work.
     */
    void checkOutput(Path output);

    /** The same for the file of this name. */
    default void checkOutput(String output) {
        checkOutput(Path.of(output));
    }
}
