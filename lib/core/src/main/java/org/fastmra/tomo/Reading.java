package org.fastmra.tomo;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.Fit;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.particles.internal.HalfSplit;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.volume.BallBasis;

/**
 * The particles of a set, surveyed, expanded and split in halves.
 *
 * @param halves 1 or 2 for each particle of the set that is used
 * @param wedge in words
 */
record Reading(Intake intake, Expansion expansion, int[] halves, String wedge, Run.Account account)
        implements AutoCloseable {
    /** The share of the heap that expanded particles may take. */
    private static final double HEAP_SHARE = 0.5;

    static Reading of(ParticleSet set, BallBasis basis, Optional<Wedge> stated, boolean withHalves, Engine engine) {
        Expansion.checkHeap(set, basis);
        Intake intake = new Intake(set, basis.size(), Filtering.usesCtfVolumes(set, stated));
        try (Run run = new Run("Reading particles", engine)) {
            set.checkPixelSize(run::warn);
            Survey survey = Survey.of(intake, stated, run);
            long heapBytes = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
            Expansion expansion = Expansion.of(intake, survey, basis, heapBytes, run);
            HalfSplit split = new HalfSplit(set);
            int[] halves = new int[set.count()];
            for (int index : intake.usable()) {
                halves[index] = split.next(set.particles().get(index), expansion.fingerprint(index));
            }
            split.finish(withHalves, run::warn);
            return new Reading(intake, expansion, halves, survey.wedge(), run.account());
        }
    }

    /** Returns the observations that a map is made from. */
    ObservationModel whole() {
        return expansion.model(distinct().toArray());
    }

    ObservationModel half(int half) {
        return expansion.model(distinct().filter(index -> halves[index] == half).toArray());
    }

    /** A copy adds nothing to the map, and would make its own noise look like evidence. */
    private IntStream distinct() {
        ParticleSet set = intake.set();
        Set<List<Object>> seen = new HashSet<>();
        return Arrays.stream(intake.usable())
                .filter(index -> seen.add(List.of(
                        expansion.fingerprint(index),
                        Arrays.toString(set.inVoxels(set.particles().get(index).origin())))));
    }

    /** Returns a fit in the input's units, with the time and the warnings of the reading. */
    Estimate<BallSignal> restored(Estimate<BallSignal> fit) {
        return new Fit<>(
                expansion.restore(fit.signal()),
                fit.method(),
                fit.label(),
                fit.engine(),
                fit.count(),
                expansion.sigma(),
                account.seconds() + fit.seconds(),
                fit.logLikelihood(),
                fit.trace(),
                fit.stopReason(),
                Stream.concat(account.warnings().stream(), fit.warnings().stream())
                        .toList());
    }

    @Override
    public void close() {
        expansion.close();
    }
}
