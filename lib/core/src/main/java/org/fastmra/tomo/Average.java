package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Estimate;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.internal.Checks;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.volume.Volume;

/** The average of some subtomograms, in an arbitrary orientation, and what was learned of them. Immutable. */
public final class Average {
    private static final double THRESHOLD = 0.143;

    private final Volume map;
    private final Estimate<BallSignal> estimate;
    private final Optional<Halves> halves;
    private final Particles particles;
    private final String wedge;

    record Halves(Volume first, Volume second, boolean found) {}

    /** The indices of the particles that were used, with their poses and perhaps their half sets. */
    record Particles(ParticleSet set, int[] used, List<Rotation> poses, int[] halves, List<String> skipped) {}

    Average(Volume map, Estimate<BallSignal> estimate, Optional<Halves> halves, Particles particles, String wedge) {
        this.map = map;
        this.estimate = estimate;
        this.halves = halves;
        this.particles = particles;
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
        return List.of(halves().first(), halves().second());
    }

    /** Returns the FSC of the {@link #halfMaps()}. */
    public Fsc fsc() {
        return Fsc.of(halves().first(), halves().second());
    }

    /** Returns the resolution at a half-map FSC of 0.143, or nothing if the halves agree no better than chance. */
    public OptionalDouble resolution() {
        return halves().found() ? OptionalDouble.of(fsc().resolution(THRESHOLD)) : OptionalDouble.empty();
    }

    /** Returns the rotation that turns the average onto each centred particle, leaving out the {@link #skipped()}. */
    public List<Rotation> poses() {
        return particles.poses();
    }

    /** Returns the name of each particle that was blank or not finite, with the reason. */
    public List<String> skipped() {
        return particles.skipped();
    }

    /** Returns in words which missing wedge was modelled, and how it was known. */
    public String wedge() {
        return wedge;
    }

    /**
     * Writes the particles' STAR file with every column kept and RELION's three Euler angles set, and with the half sets
     * if they were asked for. Skipped particles are left out. Other inputs get a new file in RELION 3.1's form.
     */
    public void writePoses(Path file) {
        particles.set().checkOutput(file);
        RelionStar.aligned(particles.set(), particles.used(), particles.poses(), particles.halves())
                .write(file);
    }

    /** Writes the FSC as the STAR table {@code data_fsc} that {@code relion_postprocess} writes for unmasked maps. */
    public void writeFsc(Path file) {
        particles.set().checkOutput(file);
        Fsc fsc = fsc();
        double[] values = fsc.values();
        double step = fsc.frequencies()[0];
        StarTable table = StarTable.of("fsc", values.length + 1)
                .with("rlnSpectralIndex", Integer::toString)
                .with("rlnResolution", shell -> RelionStar.format(shell * step))
                .with("rlnAngstromResolution", shell -> RelionStar.format(shell == 0 ? 999 : 1 / (shell * step)))
                .with(
                        "rlnFourierShellCorrelationUnmaskedMaps",
                        shell -> RelionStar.format(shell == 0 ? 1 : values[shell - 1]));
        Star.of(table).write(file);
    }

    private Halves halves() {
        return halves.orElseThrow(() -> new IllegalStateException(
                "This average has no half maps; ask for them with withHalves() before average()."));
    }

    @Override
    public String toString() {
        String text = "Average of " + estimate.count() + " subtomograms by " + estimate.label() + " in "
                + Checks.brief(estimate.seconds()) + " s; missing wedge: " + wedge;
        if (halves.isEmpty()) {
            return text;
        }
        return text + "; "
                + (halves().found()
                        ? Checks.brief(resolution().orElseThrow()) + (map.hasVoxelSize() ? " Å" : " voxels")
                                + " at FSC 0.143" + (fsc().isLimitedByNyquist(THRESHOLD) ? ", limited by Nyquist" : "")
                        : "the halves agree no better than chance");
    }
}
