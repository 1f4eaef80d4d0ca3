package org.fastmra.tomo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Fit;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.imaging.internal.survey.Filtering;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.imaging.internal.survey.Wedge;
import org.fastmra.particles.internal.HalfSplit;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.particles.internal.PoseFile;
import org.fastmra.so3.HalfSets;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.Auto;
import org.fastmra.so3.internal.BallData;
import org.fastmra.so3.internal.Chance;
import org.fastmra.so3.internal.ExpectationPass;
import org.fastmra.so3.internal.PosePass;
import org.fastmra.so3.internal.Quadrature;
import org.fastmra.so3.internal.Quadratures;
import org.fastmra.volume.BallBasis;

/** The job of {@code fastmra estimate}: survey, expand, estimate, and find the poses. */
record Averaging(ParticleSet set, BallBasis basis, Estimator<BallSignal> estimator, Engine engine) {
    /** The share of the heap that expanded particles may take. */
    private static final double HEAP_SHARE = 0.5;

    Average run(Optional<Wedge> stated, boolean withHalves) {
        Expansion.checkHeap(set, basis);
        Intake intake = new Intake(set, basis.size(), Filtering.usesCtfVolumes(set, stated));
        Survey survey;
        Expansion expansion;
        int[] halves = new int[set.count()];
        Estimate<Expansion> reading;
        try (Run run = new Run("Reading particles", engine)) {
            set.checkPixelSize(run::warn);
            survey = Survey.of(intake, stated, run);
            expansion = Expansion.of(
                    intake,
                    survey,
                    basis,
                    (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()),
                    run);
            HalfSplit split = new HalfSplit(set);
            for (int index : intake.usable()) {
                halves[index] = split.next(set.particles().get(index), expansion.fingerprint(index));
            }
            split.finish(withHalves, run::warn);
            reading = run.estimate("", expansion, set.count(), 1);
        }
        try (expansion) {
            return average(intake, survey, reading, halves, withHalves);
        }
    }

    private Average average(
            Intake intake, Survey survey, Estimate<Expansion> reading, int[] halves, boolean withHalves) {
        Expansion expansion = reading.signal();
        int[] used = intake.usable();
        int[] distinct = distinct(used, expansion);
        Source source = expansion.source(distinct);
        Optional<Split> split = withHalves
                ? Optional.of(
                        new Split(source, half(expansion, distinct, halves, 1), half(expansion, distinct, halves, 2)))
                : Optional.empty();
        Optional<HalfSets> halfSets = split.map(data -> So3.halves(estimator, data, engine));
        boolean nothingFound = halfSets.isPresent() && !halfSets.get().found();
        Estimate<BallSignal> fit = Auto.afterHalves(nothingFound, estimator).fit(observations(source), engine);
        Estimate<BallSignal> estimate = restored(fit, reading);
        return new Average(
                basis.synthesize(estimate.signal()).named("average"),
                estimate,
                halfSets.map(fitted -> halfMaps(expansion, split.orElseThrow(), fitted.alignedTo(fit.signal()))),
                new PoseFile(
                        set,
                        used,
                        poses(expansion, used, fit.signal()),
                        withHalves
                                ? Arrays.stream(used)
                                        .map(index -> halves[index])
                                        .toArray()
                                : new int[0]),
                intake.skipped(),
                survey.wedge());
    }

    /** A copy adds nothing to the map, and would make its own noise look like evidence. */
    private int[] distinct(int[] used, Expansion expansion) {
        Set<List<Object>> seen = new HashSet<>();
        return Arrays.stream(used)
                .filter(index -> seen.add(List.of(
                        expansion.fingerprint(index),
                        Arrays.toString(set.inVoxels(set.particles().get(index).origin())))))
                .toArray();
    }

    private static Source half(Expansion expansion, int[] indices, int[] halves, int half) {
        return expansion.source(
                Arrays.stream(indices).filter(index -> halves[index] == half).toArray());
    }

    private static Observations<BallSignal> observations(Source source) {
        return BallData.of(source, OptionalDouble.of(1));
    }

    /** Returns a fit in the input's units, with the time and the warnings of the reading. */
    private static Estimate<BallSignal> restored(Estimate<BallSignal> fit, Estimate<Expansion> reading) {
        List<String> warnings = new ArrayList<>(reading.warnings());
        warnings.addAll(fit.warnings());
        return new Fit<>(
                reading.signal().restore(fit.signal()),
                fit.method(),
                fit.label(),
                fit.engine(),
                fit.count(),
                reading.signal().sigma(),
                reading.seconds() + fit.seconds(),
                fit.logLikelihood(),
                fit.trace(),
                fit.stopReason(),
                warnings);
    }

    /** Returns each pose in its particle's own frame. */
    private List<Rotation> poses(Expansion expansion, int[] used, BallSignal signal) {
        try (Run run = new Run("Finding poses", engine)) {
            List<Rotation> stored = PosePass.poses(run, expansion.source(used), Bands.of(signal), 1);
            return IntStream.range(0, used.length)
                    .mapToObj(i ->
                            set.particles().get(used[i]).toStored().inverse().times(stored.get(i)))
                    .toList();
        }
    }

    private HalfMaps halfMaps(Expansion expansion, Split split, HalfSets fitted) {
        BallSignal first = expansion.restore(unfiltered(fitted.first(), split.first));
        BallSignal second = expansion.restore(unfiltered(fitted.second(), split.second));
        return new HalfMaps(
                basis.synthesize(first), basis.synthesize(second), Chance.fsc(first, second, basis, fitted.found()));
    }

    /** Undoes auto's shrinkage by one plain step of EM: an FSC needs the noise that it removed. */
    private BallSignal unfiltered(Estimate<BallSignal> half, Source source) {
        if (!half.method().equals(So3.auto().name())) {
            return half.signal();
        }
        double[][][] bands = Bands.of(half.signal());
        Quadrature rule = Quadratures.resolving(bands, 1, source.count());
        try (Run run = new Run("Half maps", engine)) {
            ExpectationPass pass = new ExpectationPass(
                    List.<double[][][]>of(bands), 1, rule, Quadrature.Degrees.all(bands.length - 1), false);
            return Bands.signal(
                    pass.runWithFilters(run, "averaging", source).get(0).aligned());
        }
    }

    /** Observations whose halves are given. */
    private static final class Split extends Dataset<BallSignal> {
        private final Source first;
        private final Source second;

        Split(Source whole, Source first, Source second) {
            super(whole, OptionalDouble.of(1), values -> BallData.decode(whole, values));
            this.first = first;
            this.second = second;
        }

        @Override
        public List<Observations<BallSignal>> halves() {
            return List.of(observations(first), observations(second));
        }
    }
}
