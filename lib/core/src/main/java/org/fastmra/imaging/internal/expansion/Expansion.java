package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Job;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.survey.Survey;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Transposer;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.volume.BallBasis;

/** Every particle's whitened coefficients and the harmonics of its weights, from one reading of the files. */
public final class Expansion {
    private final Whitening whitening;
    private final ExpandedSource.Records records;
    private final long[] fingerprints;
    private final double[] scales;

    private Expansion(int count, Whitening whitening, long heapBytes) {
        WhitenedBasis basis = whitening.basis();
        boolean sharesWeights = whitening.survey().sharesWeights();
        this.whitening = whitening;
        this.records = new ExpandedSource.Records(
                new WedgeTerm(basis),
                Store.of(count, basis.rows() * basis.radialCount(), heapBytes / 2),
                Store.of(sharesWeights ? 1 : count, basis.rows() * WedgeTerm.spheres(basis.size()), heapBytes / 2),
                sharesWeights,
                whitening.weightUnit());
        this.fingerprints = new long[count];
        this.scales = new double[count];
    }

    /**
     * Expands all particles.
     *
     * @param heapBytes how much may be kept in the heap, before a scratch file is used
     */
    public static Expansion of(Intake intake, Survey survey, BallBasis shape, long heapBytes, Run run) {
        ParticleSet set = intake.set();
        Frequencies frequencies = intake.frequencies();
        Whitening whitening = Whitening.of(frequencies, survey, shape);
        Expansion expansion = new Expansion(set.count(), whitening, heapBytes);
        Supplier<ShellSums> angular = frequencies.dimensions() == 3
                ? LatticeSums.planned(frequencies, shape.bandlimit())
                : SliceSums.planned(frequencies, shape.bandlimit());
        RadialSums radial = RadialSums.of(frequencies, whitening.basis());
        // The tables of a tilt series serve all its particles, if those come together.
        int[] order = IntStream.range(0, set.count())
                .boxed()
                .sorted(Comparator.comparing(index -> set.particles().get(index).tomogram()))
                .mapToInt(index -> index)
                .toArray();
        run.tally(
                "expanding",
                Job.summing(set.count(), TILE, 0, () -> expansion.new Expander(intake, order, angular.get(), radial)));
        intake.finish(2, run);
        return expansion;
    }

    /** Refuses a working size whose tables and tiles cannot fit the heap. */
    public static void checkHeap(ParticleSet set, BallBasis shape) {
        double size = shape.size();
        double frequencies = set.holdsTiltStacks() ? 0 : Math.PI / 12 * Math.pow(size, 3);
        double rows = Math.pow(shape.bandlimit() + 1, 2);
        double tables = frequencies * (rows + 40) + 9 * rows * rows;
        double tiles = TILE * (6 * frequencies + rows * (size * size / 4 + 3 * size));
        double threads = Runtime.getRuntime().availableProcessors();
        Checks.fitsHeap(
                "Expanding boxes of " + set.box() + " at size " + shape.size() + " and bandlimit " + shape.bandlimit(),
                (long) (Float.BYTES * (tables + threads * (tiles + 6 * Math.pow(set.box(), 3)))));
    }

    /** Returns a signal that was estimated from the observations, in the ball basis and the input's units. */
    public BallSignal restore(BallSignal signal) {
        return whitening.undo(signal, scale());
    }

    private double scale() {
        return Arrays.stream(scales).filter(scale -> scale > 0).average().orElseThrow();
    }

    /** Returns the deviation of the noise in a voxel of the working grid, were each frequency measured once. */
    public double sigma() {
        Frequencies frequencies = whitening.frequencies();
        double sum = frequencies.shells().stream()
                .mapToDouble(shell -> shell.count() * whitening.survey().noise()[shell.index()])
                .sum();
        return scale() * Math.sqrt(sum / frequencies.count());
    }

    /** Returns a particle's {@link Samples#fingerprint()}. */
    public long fingerprint(int index) {
        return fingerprints[index];
    }

    /** Returns the observations of these particles. */
    public Source source(int[] indices) {
        return new ExpandedSource(records, indices);
    }

    private final class Expander implements Pass.Worker {
        private final Intake intake;
        private final int[] order;
        private final ShellSums angular;
        private final RadialSums radial;
        private final IntFunction<Optional<Samples>> reader;
        private final float[] dataTile = new float[records.data().length() * TILE];
        private final float[] weightTile = new float[records.weights().length() * TILE];
        private final float[] runs = new float[Math.max(dataTile.length, weightTile.length)];
        private boolean hasSharedWeights;

        Expander(Intake intake, int[] order, ShellSums angular, RadialSums radial) {
            this.intake = intake;
            this.order = order;
            this.angular = angular;
            this.radial = radial;
            this.reader = intake.newReader();
        }

        @Override
        public void add(long first, int count, double[] sums) {
            int[] indices = new int[count];
            int lanes = 0;
            for (int i = (int) first; i < first + count; i++) {
                if (put(lanes, order[i])) {
                    indices[lanes++] = order[i];
                }
            }
            store(radial.data(), angular.data(), dataTile, records.data(), Arrays.copyOf(indices, lanes));
            if (lanes > 0 && !hasSharedWeights) {
                int[] places = records.sharesFilter() ? new int[1] : Arrays.copyOf(indices, lanes);
                store(radial.weights(), angular.weights(), weightTile, records.weights(), places);
                hasSharedWeights = records.sharesFilter();
            }
        }

        /** Returns whether the particle can be used. */
        private boolean put(int lane, int index) {
            Optional<Samples> read = reader.apply(index);
            if (read.isEmpty()) {
                return false;
            }
            Samples samples = read.get();
            whitening.survey().weighting().accept(samples);
            // All frequencies count alike in the level, so noise decides it.
            double level = intake.levelOrSkip(index, samples, whitening.survey().total());
            if (level == 0) {
                return false;
            }
            whitening.apply(samples, level);
            angular.put(lane, samples);
            fingerprints[index] = samples.fingerprint();
            scales[index] = level * samples.deviation();
            return true;
        }

        private void store(LinearMap profiles, float[] shellSums, float[] tile, Store store, int[] places) {
            profiles.apply(shellSums, 0, tile, 0);
            Transposer.CHOSEN.fromTile(tile, store.length(), runs);
            for (int lane = 0; lane < places.length; lane++) {
                store.put(places[lane], runs, lane * store.length());
            }
        }
    }
}
