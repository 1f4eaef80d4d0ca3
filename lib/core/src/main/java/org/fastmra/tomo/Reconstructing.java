package org.fastmra.tomo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.Feedback;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.ThreadEngine;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.reconstruction.HalfSums;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.metrics.Fsc;
import org.fastmra.particles.internal.HalfSplit;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseNotes;
import org.fastmra.volume.Volume;
import org.hipparchus.util.FastMath;

/** The job of {@code reconstruct}: find the wedge, add up the particles at their poses, and undo the weights. */
record Reconstructing(ParticleSet set, int size, List<Rotation> group, ThreadEngine engine) {
    /** Standard deviations by which the shells above the threshold must together exceed no correlation. */
    private static final double DEVIATIONS = 5;

    /** A shell of very few values, as the first of a symmetric map is, can correlate fully by chance. */
    private static final double HIGHEST = 0.9;

    Reconstruction run(Optional<Wedge> stated, boolean withHalves) {
        List<Rotation> poses = set.poses();
        HalfSums.checkHeap(set, size, engine.threads());
        Optional<PoseNotes> notes = PoseNotes.of(set);
        BitSet junk = new BitSet();
        notes.map(own -> own.classesOf(set))
                .ifPresent(classes -> IntStream.range(0, classes.length)
                        .filter(i -> classes[i] == 0)
                        .forEach(junk::set));
        // A list of nothing but junk was selected on purpose.
        if (junk.cardinality() == set.count()) {
            junk.clear();
        }
        Filtering filtering;
        Intake intake;
        HalfSums sums;
        try (Run run = new Run("Reading particles", engine)) {
            set.checkPixelSize(run::warn);
            notes.ifPresent(own -> warnOfOwnPoses(own, withHalves, run));
            filtering = Filtering.of(set, stated, run);
            intake = new Intake(set, size, Filtering.usesCtfVolumes(set, stated));
            if (!junk.isEmpty()) {
                run.warn("Left out the " + junk.cardinality() + " particles that " + set.input() + " names as junk.");
            }
            sums = new HalfSums(intake, junk, engine.threads());
            HalfSplit split = new HalfSplit(set);
            sums.add(poses, group, filtering.at(intake.frequencies()), split, run);
            intake.finish(1, run);
            split.finish(withHalves, run::warn);
        }
        try (Feedback.Progress progress = Feedback.current().begin("Reconstructing")) {
            List<Volume> maps = sums.maps(withHalves, progress);
            return new Reconstruction(
                    set,
                    sums.count(),
                    maps.get(0).named("map"),
                    withHalves ? Optional.of(compared(maps.get(1), maps.get(2))) : Optional.empty(),
                    intake.skipped(),
                    filtering.description());
        }
    }

    private void warnOfOwnPoses(PoseNotes notes, boolean withHalves, Run run) {
        if (Arrays.stream(notes.classesOf(set))
                        .filter(number -> number > 0)
                        .distinct()
                        .count()
                > 1) {
            run.warn(set.input()
                    + " holds several classes, which are added up as one; select one by its _rlnClassNumber.");
        }
        if (withHalves) {
            run.warn("The angles of " + set.input() + " were fitted to one average of both halves, which"
                    + " therefore agree even on noise up to that average's resolution; there,"
                    + " trust the FSC of estimate --halves.");
        }
        List<Rotation> upright = NamedGroups.inRelion(notes.symmetry());
        if (!group.stream().allMatch(element -> upright.stream().anyMatch(own -> own.angleTo(element) < 1e-3))) {
            run.warn(
                    "The angles of " + set.input() + " do not put the molecule on"
                            + " RELION's axes of this symmetry, so it will blur the map; give it to estimate too, or leave it out.");
        }
    }

    /** Nothing was aligned here, so by chance the artanh of the FSC of a shell of n values has a variance of 1/n. */
    private HalfMaps compared(Volume first, Volume second) {
        Fsc fsc = Fsc.of(first, second);
        double[] values = fsc.values();
        double sum = 0;
        double count = 0;
        for (int shell = 1; shell <= values.length && values[shell - 1] >= HalfMaps.THRESHOLD; shell++) {
            sum += independent(shell) * FastMath.atanh(Math.min(values[shell - 1], HIGHEST));
            count += independent(shell);
            if (sum > DEVIATIONS * Math.sqrt(count)) {
                return new HalfMaps(first, second, fsc);
            }
        }
        double[] chance = new double[values.length];
        Arrays.setAll(chance, i -> Math.tanh(DEVIATIONS / Math.sqrt(independent(i + 1))));
        return new HalfMaps(first, second, fsc.lessChance(chance));
    }

    /** Particles see only the box's inscribed ball alike, which halves the independent values of a shell. */
    private double independent(int shell) {
        return 2 * Math.PI * shell * shell / group.size();
    }
}
