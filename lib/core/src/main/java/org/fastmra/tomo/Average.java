package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Estimate;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.volume.Volume;

/** The average of some subtomograms, in an arbitrary orientation, and what was learned of them. Immutable. */
public final class Average {
    private final Volume map;
    private final Estimate<BallSignal> estimate;
    private final Optional<HalfMaps> halves;
    private final PoseFile poses;
    private final List<String> skipped;
    private final String wedge;

    Average(
            Volume map,
            Estimate<BallSignal> estimate,
            Optional<HalfMaps> halves,
            PoseFile poses,
            List<String> skipped,
            String wedge) {
        this.map = map;
        this.estimate = estimate;
        this.halves = halves;
        this.poses = poses;
        this.skipped = skipped;
        this.wedge = wedge;
    }

    /** Returns the average on the working grid, in the particles' units and sign of contrast, on a background of zero. */
    public Volume map() {
        return map;
    }

    /**
     * Returns the average's coefficients in the ball basis, and how they were found. Its σ is that of a voxel of the
     * working grid, and its time includes the reading of the particles.
     */
    public Estimate<BallSignal> estimate() {
        return estimate;
    }

    /** Returns the two unfiltered half maps, turned onto the average. They need {@link Subtomograms#withHalves()}. */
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

    /** Returns the rotation that turns the average onto each centred particle, leaving out the {@link #skipped()}. */
    public List<Rotation> poses() {
        return poses.poses();
    }

    /** Returns the name of each particle that was blank or not finite, with the reason. */
    public List<String> skipped() {
        return skipped;
    }

    /** Returns in words which missing wedge was modelled, and how it was known. */
    public String wedge() {
        return wedge;
    }

    /**
     * Writes the particles' STAR file with every column kept and RELION's three Euler angles set, and with the half sets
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
        return halves.orElseThrow(() -> HalfMaps.missing("average()"));
    }

    @Override
    public String toString() {
        return "Average of " + estimate.count() + " subtomograms by " + estimate.label() + " in "
                + Checks.brief(estimate.seconds()) + " s; missing wedge: " + wedge
                + halves.map(maps -> "; " + maps).orElse("");
    }
}
