package org.fastmra.tomo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
import org.fastmra.io.internal.FileFaults;
import org.fastmra.so3.HalfSets;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.BallData;
import org.fastmra.so3.internal.ExpectationPass;
import org.fastmra.so3.internal.PosePass;
import org.fastmra.so3.internal.Quadrature;
import org.fastmra.so3.internal.Quadratures;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;

/** The whole job: survey, expand, estimate, and find the poses. */
record Averaging(ParticleSet set, BallBasis basis, Estimator<BallSignal> estimator, Engine engine) {
    private static final int NAMED_IN_WARNING = 5;

    /** The share of the heap that expanded particles may take. */
    private static final double HEAP_SHARE = 0.5;

    Average run(Optional<Wedge> stated, boolean withHalves) {
        Expansion.checkHeap(set.box(), basis);
        Filtering filtering;
        Expansion expansion;
        int[] halves;
        List<String> warnings = new ArrayList<>();
        double seconds;
        try (Run run = new Run("Reading particles", engine)) {
            Frequencies frequencies = new Frequencies(basis.size());
            filtering = Filtering.choose(set, frequencies, stated, run);
            long heapBytes = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
            expansion = new Expansion(set, frequencies, filtering, basis, heapBytes, run);
            warnOfSkipped(expansion.skipped(), run);
            halves = withHalves ? halves(expansion.usable(), run) : new int[0];
            Estimate<Expansion> reading = run.estimate("", expansion, set.count(), 1);
            warnings.addAll(reading.warnings());
            seconds = reading.seconds();
        }
        int[] used = expansion.usable();
        Source source = expansion.source(used);
        Estimate<BallSignal> fit = estimator.fit(observations(source), engine);
        warnings.addAll(fit.warnings());
        Estimate<BallSignal> estimate = new Fit<>(
                expansion.restore(fit.signal()),
                fit.method(),
                fit.label(),
                fit.engine(),
                fit.count(),
                expansion.sigma(),
                seconds + fit.seconds(),
                fit.logLikelihood(),
                fit.trace(),
                fit.stopReason(),
                warnings);
        List<Rotation> poses;
        try (Run run = new Run("Finding poses", engine)) {
            poses = PosePass.poses(run, source, Bands.of(fit.signal()), 1);
        }
        return new Average(
                basis.synthesize(estimate.signal()).named("average"),
                estimate,
                withHalves ? Optional.of(halfMaps(expansion, halves, fit.signal())) : Optional.empty(),
                new Average.Particles(set, used, poses, halves, expansion.skipped()),
                filtering.description());
    }

    private static Observations<BallSignal> observations(Source source) {
        return BallData.of(source, OptionalDouble.of(1));
    }

    private static void warnOfSkipped(List<String> skipped, Run run) {
        if (!skipped.isEmpty()) {
            int named = Math.min(NAMED_IN_WARNING, skipped.size());
            run.warn("Skipped " + skipped.size() + (skipped.size() == 1 ? " particle: " : " particles: ")
                    + String.join(", ", skipped.subList(0, named))
                    + (named < skipped.size() ? " and " + (skipped.size() - named) + " more." : "."));
        }
    }

    /** Returns the half set, 1 or 2, of each used particle. */
    private int[] halves(int[] used, Run run) {
        if (used.length < 4) {
            throw FileFaults.refuse(
                    set.input(), "has too few usable particles to split in halves", "give 4 or more, or ask for none");
        }
        int[] given = Arrays.stream(used)
                .map(index -> set.particles().get(index).half())
                .toArray();
        long first = Arrays.stream(given).filter(half -> half == 1).count();
        long second = Arrays.stream(given).filter(half -> half == 2).count();
        if (first + second == used.length && Math.min(first, second) >= 2) {
            return given;
        }
        if (first + second > 0) {
            run.warn("The _rlnRandomSubset column of " + set.input() + " does not split the particles into sets 1 and"
                    + " 2, so alternate particles make the half sets.");
        }
        return IntStream.range(0, used.length).map(i -> 1 + i % 2).toArray();
    }

    private Average.Halves halfMaps(Expansion expansion, int[] halves, BallSignal whole) {
        int[] used = expansion.usable();
        List<Source> sources = IntStream.of(1, 2)
                .<Source>mapToObj(half -> expansion.source(IntStream.range(0, used.length)
                        .filter(i -> halves[i] == half)
                        .map(i -> used[i])
                        .toArray()))
                .toList();
        HalfSets fitted = So3.halves(estimator, new Split(expansion.source(used), sources), engine)
                .alignedTo(whole);
        Volume first = basis.synthesize(expansion.restore(unfiltered(fitted.first(), sources.get(0))));
        Volume second = basis.synthesize(expansion.restore(unfiltered(fitted.second(), sources.get(1))));
        return new Average.Halves(first.named("half 1"), second.named("half 2"), fitted.found());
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
        private final List<Source> halves;

        Split(Source whole, List<Source> halves) {
            super(whole, OptionalDouble.of(1), values -> BallData.decode(whole, values));
            this.halves = halves;
        }

        @Override
        public List<Observations<BallSignal>> halves() {
            return halves.stream().map(Averaging::observations).toList();
        }
    }
}
