package org.fastmra.tomo;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Stock;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.particles.internal.HalfSplit;
import org.fastmra.particles.internal.Particle;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.particles.internal.PoseNotes;

/**
 * The particles of a set, surveyed, read and split in halves.
 *
 * @param halves 1 or 2 for each particle of the set that is used
 * @param originals for each that is used, the first particle with its values and its shift
 * @param wedge in words
 */
record Reading(Intake intake, Stock stock, int[] halves, int[] originals, String wedge) implements AutoCloseable {
    /** The share of the heap that each of the samples, the coefficients and the weights may take. */
    private static final double HEAP_SHARE = 0.15;

    static Reading of(ParticleSet set, int size, Optional<Wedge> stated, boolean withHalves, Run run) {
        Intake intake = new Intake(set, size, Filtering.usesCtfVolumes(set, stated));
        set.checkPixelSize(run::warn);
        Survey survey = Survey.of(intake, stated, run);
        Stock stock = Stock.of(
                intake, survey, (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()), run);
        HalfSplit split = new HalfSplit(set);
        int[] halves = new int[set.count()];
        int[] originals = new int[set.count()];
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int index : intake.usable()) {
            Particle particle = set.particles().get(index);
            halves[index] = split.next(particle, stock.fingerprint(index));
            List<Object> content = List.of(stock.fingerprint(index), Shift.of(set.inVoxels(particle.origin())));
            originals[index] = seen.computeIfAbsent(content, key -> index);
        }
        split.finish(withHalves, run::warn);
        return new Reading(intake, stock, halves, originals, survey.wedge());
    }

    /** Returns the particles that a map is made from. A copy adds nothing, and would make its noise look like evidence. */
    List<Integer> distinct() {
        return Arrays.stream(intake.usable())
                .filter(index -> originals[index] == index)
                .boxed()
                .toList();
    }

    List<Integer> half(int half) {
        return distinct().stream().filter(index -> halves[index] == half).toList();
    }

    /** Returns the file of poses of all usable particles. */
    PoseFile poses(List<AlignedParticle> aligned, boolean withHalves, PoseNotes notes) {
        int[] used = intake.usable();
        int[] halfSets =
                withHalves ? Arrays.stream(used).map(index -> halves[index]).toArray() : new int[0];
        return new PoseFile(
                intake.set(), used, aligned.stream().map(AlignedParticle::row).toList(), halfSets, notes);
    }

    @Override
    public void close() {
        stock.close();
    }
}
