package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Job;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.StateTable;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Transposer;
import org.fastmra.particles.internal.ParticleSet;

/**
 * The way from files to records: read, whiten, sum over each shell, and sum over the shells. No bit of a record depends
 * on the thread that made it.
 */
record Expanding(Intake intake, Whitening whitening, Supplier<ShellSums> angular, RadialSums radial) {
    /**
     * A record and a state for each particle, in the set's order. Those of a skipped particle are zeros.
     *
     * @param weights absent if the particles share theirs
     */
    record Expanded(Store coefficients, Optional<Store> weights, ParticleStates states) {}

    /** Makes the tables, which all threads share. */
    static Expanding planned(Intake intake, Whitening whitening) {
        Frequencies frequencies = intake.frequencies();
        int bandlimit = whitening.basis().bandlimit();
        return new Expanding(
                intake,
                whitening,
                frequencies.dimensions() == 3
                        ? LatticeSums.planned(frequencies, bandlimit)
                        : SliceSums.planned(frequencies, bandlimit),
                RadialSums.of(frequencies, whitening.basis()));
    }

    /** Expands every particle, into stores that may each take {@code heapBytes} of the heap. */
    Expanded all(long heapBytes, Run run) {
        int count = intake.set().count();
        int[] order = byTomogram(intake.set());
        StoreWriter coefficients = StoreWriter.of(count, coefficientCount(), heapBytes);
        Optional<StoreWriter> weights = whitening.survey().sharesWeights()
                ? Optional.empty()
                : Optional.of(StoreWriter.of(count, weightCount(), heapBytes));
        Job job = Job.tabulating(count, TILE, ParticleStates.WIDTH, () -> worker(order, coefficients, weights));
        StateTable states = run.tally("expanding", job).states();
        return new Expanded(
                coefficients.finish(),
                weights.map(StoreWriter::finish),
                new ParticleStates(states.select(inverse(order))));
    }

    /** Returns a store whose one record is the weights of this usable particle. */
    Store weightsOf(int index) {
        StoreWriter weights = StoreWriter.of(1, weightCount(), Long.MAX_VALUE);
        Tile tile = new Tile();
        tile.put(0, index, new double[ParticleStates.WIDTH], 0);
        tile.writeWeights(weights, new int[] {0});
        return weights.finish();
    }

    private StatePass.Worker worker(int[] order, StoreWriter coefficients, Optional<StoreWriter> weights) {
        Tile tile = new Tile();
        return (first, count, sums, rows) -> {
            int[] usable = new int[count];
            int lanes = 0;
            for (int i = 0; i < count; i++) {
                int index = order[(int) first + i];
                if (tile.put(lanes, index, rows, i)) {
                    usable[lanes++] = index;
                }
            }
            int[] records = Arrays.copyOf(usable, lanes);
            tile.writeCoefficients(coefficients, records);
            weights.ifPresent(store -> tile.writeWeights(store, records));
        };
    }

    /** The tables of a tilt series serve all its particles, if those come together. */
    private static int[] byTomogram(ParticleSet set) {
        return IntStream.range(0, set.count())
                .boxed()
                .sorted(Comparator.comparing(index -> set.particles().get(index).tomogram()))
                .mapToInt(index -> index)
                .toArray();
    }

    private static int[] inverse(int[] order) {
        int[] places = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return places;
    }

    private int coefficientCount() {
        return whitening.basis().rows() * whitening.basis().radialCount();
    }

    private int weightCount() {
        return whitening.basis().rows() * WedgeTerm.spheres(whitening.basis().size());
    }

    /** One thread's particles, one in each lane. */
    private final class Tile {
        private final IntFunction<Optional<Samples>> reader = intake.newReader();
        private final ShellSums shells = angular.get();
        private final float[] coefficients = new float[coefficientCount() * TILE];
        private final float[] weights = new float[weightCount() * TILE];
        private final float[] runs = new float[Math.max(coefficients.length, weights.length)];

        /** Reads a particle into a lane and its state into a row, and returns whether it can be used. */
        boolean put(int lane, int index, double[] states, int row) {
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
            shells.put(lane, samples);
            ParticleStates.write(states, row, samples.fingerprint(), level * samples.deviation());
            return true;
        }

        void writeCoefficients(StoreWriter store, int[] records) {
            write(radial.data(), shells.data(), coefficients, store, records);
        }

        void writeWeights(StoreWriter store, int[] records) {
            write(radial.weights(), shells.weights(), weights, store, records);
        }

        private void write(LinearMap profiles, float[] shellSums, float[] tile, StoreWriter store, int[] records) {
            int length = tile.length / TILE;
            profiles.apply(shellSums, 0, tile, 0);
            Transposer.CHOSEN.fromTile(tile, length, runs);
            for (int lane = 0; lane < records.length; lane++) {
                store.put(records[lane], runs, lane * length);
            }
        }
    }
}
