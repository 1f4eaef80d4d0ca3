package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.fastmra.internal.Checks;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.volume.Volume;

/**
 * Unfiltered maps of two half sets, and what they show.
 *
 * @param fsc less that of chance, if they agree no better than it, or disagree
 * @param disagree whether they show different structures
 */
record HalfMaps(Volume first, Volume second, Fsc fsc, boolean disagree) {
    static final double THRESHOLD = 0.143;

    HalfMaps(Volume first, Volume second, Fsc fsc) {
        this(first, second, fsc, false);
    }

    List<Volume> maps() {
        return List.of(first.named("half 1"), second.named("half 2"));
    }

    OptionalDouble resolution() {
        return fsc.isLessChance() ? OptionalDouble.empty() : OptionalDouble.of(fsc.resolution(THRESHOLD));
    }

    /** Writes the table {@code data_fsc} as {@code relion_postprocess} does for unmasked maps. */
    void writeFsc(Path file) {
        double[] values = fsc.values();
        double step = fsc.frequencies()[0];
        StarTable table = StarTable.of("fsc", values.length + 1)
                .with("rlnSpectralIndex", Integer::toString)
                .with("rlnResolution", shell -> PoseFile.format(shell * step))
                .with("rlnAngstromResolution", shell -> PoseFile.format(shell == 0 ? 999 : 1 / (shell * step)))
                .with(
                        "rlnFourierShellCorrelationUnmaskedMaps",
                        shell -> PoseFile.format(shell == 0 ? 1 : values[shell - 1]));
        Star.of(table).write(file);
    }

    static IllegalStateException missing(String job) {
        return new IllegalStateException("There are no half maps; ask for them with withHalves() before " + job + ".");
    }

    @Override
    public String toString() {
        if (fsc.isLessChance()) {
            return disagree ? "the halves disagree" : "the halves agree no better than chance";
        }
        return Checks.brief(fsc.resolution(THRESHOLD)) + (fsc.hasVoxelSize() ? " Å" : " voxels") + " at FSC 0.143"
                + (fsc.isLimitedByNyquist(THRESHOLD) ? ", limited by Nyquist" : "");
    }
}
