package org.fastmra.tomo;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Transposer;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.volume.BallBasis;

/** Reads each particle once, and keeps its whitened coefficients and the harmonics of its weights. */
final class Expansion {
    private final ParticleSet set;
    private final Frequencies frequencies;
    private final Optional<Wedge> wedge;
    private final NoiseSpectrum spectrum;
    private final WhitenedBasis basis;
    private final SphericalMean sphere;
    private final WedgeTerm term;
    private final Store data;
    private final Store weights;
    private final boolean sharesFilter;
    private final double weightUnit;
    private final SortedMap<Integer, String> skipped = new ConcurrentSkipListMap<>();
    private final double scale;

    /**
     * Expands all particles.
     *
     * @param heapBytes how much may be kept in the heap, before a scratch file is used
     */
    Expansion(ParticleSet set, Frequencies frequencies, Filtering filtering, BallBasis shape, long heapBytes, Run run) {
        this.set = set;
        this.frequencies = frequencies;
        this.wedge = filtering.wedge();
        Survey survey = filtering.survey();
        spectrum = NoiseSpectrum.of(frequencies, survey);
        double[] precision = new double[frequencies.count()];
        Arrays.setAll(precision, k -> survey.weights()[k] / spectrum.noise()[k]);
        basis = new WhitenedBasis(frequencies, precision, shape.bandlimit(), shape.radialCount());
        double[] meanData = new double[frequencies.count()];
        Arrays.setAll(meanData, k -> survey.real()[k] / spectrum.noise()[k]);
        sphere = SphericalMean.of(frequencies, basis, meanData);
        term = new WedgeTerm(basis);
        // In this unit the weights add next to nothing to an observation's energy, which the likelihood counts.
        weightUnit = Arrays.stream(precision).sum();
        sharesFilter = wedge.isPresent() || set.sharesCtf();
        int weightLength = basis.rows() * WedgeTerm.spheres(frequencies.size());
        data = Store.of(set.count(), basis.rows() * basis.radialCount(), heapBytes / 2);
        weights = Store.of(sharesFilter ? 1 : set.count(), weightLength, heapBytes / 2);
        Projection projection = new Projection(frequencies, basis);
        double[] means = new Sweep(1, () -> new Expander(projection)).mean(run, "expanding", set.count());
        int usable = set.count() - skipped.size();
        if (usable < 2) {
            throw FileFaults.refuse(
                    set.input(), "has " + usable + " usable particles of " + set.count(), "give at least two");
        }
        scale = means[0] * set.count() / usable;
    }

    /** Refuses a working size whose tables and tiles cannot fit the heap. */
    static void checkHeap(int box, BallBasis shape) {
        double frequencies = Math.PI / 12 * Math.pow(shape.size(), 3);
        double rows = Math.pow(shape.bandlimit() + 1, 2);
        double tables = frequencies * (rows + 40) + 9 * rows * rows;
        double tiles = TILE * (6 * frequencies + rows * (shape.size() * shape.size() / 4.0 + 3 * shape.size()));
        double threads = Runtime.getRuntime().availableProcessors();
        Checks.fitsHeap(
                "Expanding boxes of " + box + " at size " + shape.size() + " and bandlimit " + shape.bandlimit(), (long)
                        (Float.BYTES * (tables + threads * (tiles + 6 * Math.pow(box, 3)))));
    }

    /** Returns a signal that was estimated from the observations, in the ball basis and the input's units. */
    BallSignal restore(BallSignal signal) {
        return basis.toBall(sphere.addTo(signal), scale);
    }

    /** Returns the deviation of the noise in a voxel of the working grid, were no frequency missing. */
    double sigma() {
        return scale * Math.sqrt(Arrays.stream(spectrum.noise()).average().orElseThrow());
    }

    /** Returns the indices of the particles that were expanded. */
    int[] usable() {
        return IntStream.range(0, set.count())
                .filter(index -> !skipped.containsKey(index))
                .toArray();
    }

    /** Returns each skipped particle's name and the reason. */
    List<String> skipped() {
        return skipped.entrySet().stream()
                .map(entry -> set.particles().get(entry.getKey()).name() + " (" + entry.getValue() + ")")
                .toList();
    }

    /** Returns the observations of these particles. */
    ExpandedSource source(int[] indices) {
        return new ExpandedSource(new ExpandedSource.Records(term, data, weights, sharesFilter, weightUnit), indices);
    }

    private final class Expander implements Pass.Worker {
        private final Projection projection;
        private final ParticleReader reader = new ParticleReader(set, frequencies, wedge);
        private final int length = frequencies.count();
        private final float[] one = new float[2 * length];
        private final float[] spectra = new float[2 * length * TILE];
        private final float[] precisions = new float[length * TILE];
        private final float[] tile = new float[2 * length * TILE];
        private final float[] dataTile = new float[data.length() * TILE];
        private final float[] weightTile = new float[weights.length() * TILE];
        private final float[] records = new float[Math.max(dataTile.length, weightTile.length)];
        private final float[] scratch;
        private boolean hasSharedWeights;

        Expander(Projection projection) {
            this.projection = projection;
            this.scratch = projection.newScratch();
        }

        @Override
        public void add(long first, int count, double[] sums) {
            int usableLane = -1;
            for (int lane = 0; lane < count; lane++) {
                Checks.notInterrupted();
                int index = (int) first + lane;
                Optional<String> fault = reader.load(index).or(this::normalisationFault);
                if (fault.isPresent()) {
                    skipped.put(index, fault.get());
                } else {
                    sums[0] += whiten(lane) * reader.deviation();
                    usableLane = lane;
                }
            }
            Transposer.CHOSEN.toTile(spectra, 2 * length, 2 * length, tile, 0);
            projection.data(tile, scratch, dataTile);
            Transposer.CHOSEN.fromTile(dataTile, data.length(), records);
            data.put((int) first, count, records, 0);
            if (usableLane >= 0 && !hasSharedWeights) {
                Transposer.CHOSEN.toTile(precisions, length, length, tile, 0);
                projection.weights(tile, scratch, weightTile);
                Transposer.CHOSEN.fromTile(weightTile, weights.length(), records);
                if (sharesFilter) {
                    weights.put(0, 1, records, usableLane * weights.length());
                    hasSharedWeights = true;
                } else {
                    weights.put((int) first, count, records, 0);
                }
            }
        }

        private Optional<String> normalisationFault() {
            reader.data(one);
            return level() > 0 ? Optional.empty() : Optional.of("blank at the frequencies in use");
        }

        /** Returns the particle's amplitude over that of an average one. All frequencies count alike, so noise decides. */
        private double level() {
            double power = 0;
            double weight = 0;
            for (int k = 0; k < length; k++) {
                power += (one[k] * one[k] + one[length + k] * one[length + k]) / spectrum.total()[k];
                weight += reader.weights()[k];
            }
            return Math.sqrt(power / weight);
        }

        /** Divides the particle by its level, which it returns, and both data and weights by the noise's variance. */
        private double whiten(int lane) {
            double level = level();
            for (int k = 0; k < length; k++) {
                double factor = 1 / (level * spectrum.noise()[k]);
                spectra[2 * lane * length + k] =
                        (float) ((one[k] - level * reader.weights()[k] * sphere.transform()[k]) * factor);
                spectra[(2 * lane + 1) * length + k] = (float) (one[length + k] * factor);
                precisions[lane * length + k] = (float) (reader.weights()[k] / (spectrum.noise()[k] * weightUnit));
            }
            return level;
        }
    }
}
