package org.fastmra.tomo;

import java.util.List;
import java.util.Optional;
import org.fastmra.Feedback;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.ThreadEngine;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.reconstruction.HalfSums;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.HalfSplit;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.Volume;

/** The job of {@code reconstruct}: find the wedge, add up the particles at their poses, and undo the weights. */
record Reconstructing(ParticleSet set, int size, List<Rotation> group, ThreadEngine engine) {
    /** Standard deviations by which the shells above the threshold must together exceed no correlation. */
    private static final double DEVIATIONS = 5;

    Reconstruction run(Optional<Wedge> stated, boolean withHalves) {
        List<Rotation> poses = set.poses();
        HalfSums.checkHeap(set, size, engine.threads());
        Filtering filtering;
        Intake intake;
        HalfSums sums;
        try (Run run = new Run("Reading particles", engine)) {
            set.checkPixelSize(run::warn);
            filtering = Filtering.of(set, stated, run);
            intake = new Intake(set, size, Filtering.usesCtfVolumes(set, stated));
            sums = new HalfSums(intake, engine.threads());
            HalfSplit split = new HalfSplit(set);
            sums.add(poses, group, filtering.at(intake.frequencies()), split, run);
            intake.finish(1, run);
            split.finish(withHalves, run::warn);
        }
        try (Feedback.Progress progress = Feedback.current().begin("Reconstructing")) {
            List<Volume> maps = sums.maps(withHalves, progress);
            return new Reconstruction(
                    set,
                    maps.get(0).named("map"),
                    withHalves ? Optional.of(compared(maps.get(1), maps.get(2))) : Optional.empty(),
                    intake.skipped(),
                    filtering.description());
        }
    }

    /** Nothing was aligned here, so by chance the FSC of a shell of n values has a variance of 1/n. */
    private HalfMaps compared(Volume first, Volume second) {
        Fsc fsc = Fsc.of(first, second);
        double[] values = fsc.values();
        double sum = 0;
        double count = 0;
        double best = 0;
        for (int shell = 1; shell <= values.length && values[shell - 1] >= HalfMaps.THRESHOLD; shell++) {
            // Particles see only the box's inscribed ball alike, which halves the independent values.
            double independent = 2 * Math.PI * shell * shell / group.size();
            sum += independent * values[shell - 1];
            count += independent;
            best = Math.max(best, sum / Math.sqrt(count));
        }
        return new HalfMaps(first, second, fsc, best > DEVIATIONS);
    }
}
