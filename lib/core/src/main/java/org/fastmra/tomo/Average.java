package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.data.Estimate;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.volume.Volume;

/**
 * The average of some subtomograms, or the first model from some projections, and what was learned of them. A symmetric map lies on RELION's axes, and any other in an
 * arbitrary orientation. With several {@link #classes()}, the map, the symmetry and the half maps are the first one's.
 * Immutable.
 */
public final class Average {
    private final List<ClassAverage> classes;
    private final Estimate<BallSignal> estimate;
    private final List<AlignedParticle> particles;
    private final PoseFile poses;
    private final List<String> skipped;
    private final String wedge;
    private final List<Reprojection> reprojections;

    Average(
            List<ClassAverage> classes,
            Estimate<BallSignal> estimate,
            List<AlignedParticle> particles,
            PoseFile poses,
            List<String> skipped,
            String wedge,
            List<Reprojection> reprojections) {
        this.classes = List.copyOf(classes);
        this.estimate = estimate;
        this.particles = particles;
        this.poses = poses;
        this.skipped = skipped;
        this.wedge = wedge;
        this.reprojections = reprojections;
    }

    /** Returns the average on the working grid, in the particles' units and sign of contrast, on a background of zero. */
    public Volume map() {
        return classes.get(0).map();
    }

    /** Returns the classes, the largest first. One with no symmetry is turned onto the first. */
    public List<ClassAverage> classes() {
        return classes;
    }

    /** Returns the share of the usable particles that are junk, and in no map. */
    public double junk() {
        return (double) particles.stream().filter(AlignedParticle::isJunk).count() / particles.size();
    }

    /** Returns the symbol of the map's symmetry, such as "D2", or "C1". */
    public String symmetry() {
        return classes.get(0).symmetry();
    }

    /** Returns each particle's class, pose, shift, scale and score, leaving out the {@link #skipped()}. */
    public List<AlignedParticle> particles() {
        return particles;
    }

    /**
     * Returns the average's coefficients in the ball basis, and how they were found. Its σ is that of a voxel of the
     * working grid, its count includes junk and other classes, and its time and warnings are the whole job's.
     */
    public Estimate<BallSignal> estimate() {
        return estimate;
    }

    /** Returns the two unfiltered half maps, turned onto the average. They need {@link Particles#withHalves()}. */
    public List<Volume> halfMaps() {
        return halves().maps();
    }

    /** Returns the FSC of the {@link #halfMaps()}; if nothing was found, {@linkplain Fsc#lessChance less that of chance}. */
    public Fsc fsc() {
        return halves().fsc();
    }

    /** Returns the resolution at a half-map FSC of 0.143, or nothing if the halves agree no better than chance. */
    public OptionalDouble resolution() {
        return halves().resolution();
    }

    /** Returns the size in Å of the particles' own voxels, in which their shifts are given, if it is known. */
    public OptionalDouble pixelSize() {
        return poses.set().pixelSize();
    }

    /** Returns the rotation that turns its class's map onto each centred particle, leaving out the {@link #skipped()}. */
    public List<Rotation> poses() {
        return particles.stream().map(AlignedParticle::pose).toList();
    }

    /** Returns the name of each particle that was blank or not finite, with the reason. */
    public List<String> skipped() {
        return skipped;
    }

    /** Returns in words which missing wedge was modelled, and how it was known. */
    public String wedge() {
        return wedge;
    }

    /** Returns a few images from all through the file, each beside its matching projection. Subtomograms have none. */
    public List<Reprojection> reprojections() {
        return reprojections;
    }

    /**
     * Writes the particles' STAR file with every column kept, with RELION's angles, shifts, classes and scores, and with the half sets
     * if they were asked for. Skipped particles are left out. Other inputs get a new file in RELION 3.1's form. For
     * tilt stacks, {@code X.star} gets {@code X_optimisation_set.star} beside it.
     */
    public void writePoses(Path file) {
        poses.write(file);
    }

    /** The same for the file of this name. */
    public void writePoses(String file) {
        writePoses(Path.of(file));
    }

    /** Writes the FSC as the STAR table {@code data_fsc} that {@code relion_postprocess} writes for unmasked maps. */
    public void writeFsc(Path file) {
        poses.set().checkOutput(file);
        halves().writeFsc(file);
    }

    /** The same for the file of this name. */
    public void writeFsc(String file) {
        writeFsc(Path.of(file));
    }

    private HalfMaps halves() {
        return classes.get(0).halves();
    }

    @Override
    public String toString() {
        boolean isModel = poses.set().holdsProjections();
        return (isModel
                        ? "First model from " + estimate.count() + " projections"
                        : "Average of " + estimate.count() + " subtomograms")
                + " by " + estimate.label() + " in " + Checks.brief(estimate.seconds()) + " s; "
                + (isModel ? "the hand is unknown" : "missing wedge: " + wedge)
                + "; " + Checks.percent(junk()) + " junk"
                + IntStream.range(0, classes.size())
                        .mapToObj(kind -> "; class " + (kind + 1) + ": " + classes.get(kind))
                        .collect(Collectors.joining());
    }
}
