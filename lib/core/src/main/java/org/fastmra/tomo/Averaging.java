package org.fastmra.tomo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.so3.HalfSets;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.halves.Chance;
import org.fastmra.so3.internal.halves.GivenHalves;
import org.fastmra.so3.internal.halves.Regularised;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.volume.BallBasis;

/** The job of {@code fastmra estimate}: read the particles, fit the halves and the whole, and find the poses. */
record Averaging(ParticleSet set, BallBasis basis, Estimator<BallSignal> estimator, Engine engine) {
    Average run(Optional<Wedge> stated, boolean withHalves) {
        try (Reading particles = Reading.of(set, basis, stated, withHalves, engine)) {
            Optional<HalfSets> halves = withHalves ? Optional.of(fitHalves(particles)) : Optional.empty();
            boolean nothingFound = halves.isPresent() && !halves.get().found();
            Estimate<BallSignal> fit =
                    Regularised.afterHalves(nothingFound, estimator).fit(BallData.of(particles.whole()), engine);
            Estimate<BallSignal> estimate = particles.restored(fit);
            return new Average(
                    basis.synthesize(estimate.signal()).named("average"),
                    estimate,
                    halves.map(fitted -> halfMaps(particles, fitted.alignedTo(fit.signal()))),
                    poses(particles, fit.signal(), withHalves),
                    particles.intake().skipped(),
                    particles.wedge());
        }
    }

    private HalfSets fitHalves(Reading particles) {
        return So3.halves(estimator, new GivenHalves(particles.whole(), particles.half(1), particles.half(2)), engine);
    }

    private HalfMaps halfMaps(Reading particles, HalfSets fitted) {
        BallSignal first = unfiltered(particles, 1, fitted.first());
        BallSignal second = unfiltered(particles, 2, fitted.second());
        return new HalfMaps(
                basis.synthesize(first), basis.synthesize(second), Chance.fsc(first, second, basis, fitted.found()));
    }

    private BallSignal unfiltered(Reading particles, int half, Estimate<BallSignal> fit) {
        return particles
                .expansion()
                .restore(Regularised.unfiltered(estimator, fit.signal(), particles.half(half), engine));
    }

    /** Finds each pose in its particle's own frame. */
    private PoseFile poses(Reading particles, BallSignal signal, boolean withHalves) {
        int[] used = particles.intake().usable();
        try (Run run = new Run("Finding poses", engine)) {
            List<Rotation> stored = particles.expansion().model(used).poses(run, Bands.of(signal));
            List<Rotation> own = IntStream.range(0, used.length)
                    .mapToObj(i ->
                            set.particles().get(used[i]).toStored().inverse().times(stored.get(i)))
                    .toList();
            int[] halves = withHalves
                    ? Arrays.stream(used)
                            .map(index -> particles.halves()[index])
                            .toArray()
                    : new int[0];
            return new PoseFile(set, used, own, halves);
        }
    }
}
