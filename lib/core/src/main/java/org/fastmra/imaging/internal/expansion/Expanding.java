package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Job;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Transposer;
import org.fastmra.particles.internal.Particle;
import org.fastmra.so3.internal.model.FilteredModel;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.model.ViewPrior;

/**
 * The way from samples to records: shift, take out the mean, sum over each shell, and sum over the shells. No bit of a
 * record depends on the thread that made it.
 */
record Expanding(
        Stock stock, WhitenedBasis basis, SphericalMean sphere, Supplier<ShellSums> angular, RadialSums radial) {
    /** Makes a record of each particle's coefficients and, unless they share theirs, one of its weights. */
    Expansion all(List<Placement> particles, ParticleFilters filters, Run run) {
        int count = particles.size();
        boolean shares = stock.sharesWeights();
        int[] order = byTomogram(particles);
        StoreWriter coefficients = StoreWriter.of(count, coefficientCount(), stock.heapBytes());
        StoreWriter weights = StoreWriter.of(shares ? 1 : count, weightCount(), stock.heapBytes());
        run.tally("expanding", Job.summing(count, TILE, 0, () -> {
            Tile tile = new Tile();
            return (first, lanes, sums) -> {
                int[] records = Arrays.copyOfRange(order, (int) first, (int) first + lanes);
                for (int lane = 0; lane < lanes; lane++) {
                    tile.put(lane, particles.get(records[lane]));
                }
                tile.writeCoefficients(coefficients, records);
                if (!shares || first == 0) {
                    tile.writeWeights(weights, shares ? new int[1] : records);
                }
            };
        }));
        Store data = coefficients.finish();
        Store filter = weights.finish();
        int[] each = IntStream.range(0, count).toArray();
        double[] ones = particles.stream().mapToDouble(particle -> 1).toArray();
        // A particle of scale a has a times the data's term in its log-likelihood, and a² times the filter's.
        double[] factors = particles.stream()
                .mapToDouble(particle -> particle.scale() * particle.scale() / filters.weightUnit())
                .toArray();
        Expansion expansion = new Expansion(
                data,
                filter,
                new FilteredModel(
                        new PlainModel(new StoredSource(data, basis.rows(), each, ones), 1),
                        new StoredSource(filter, basis.rows(), shares ? new int[count] : each, factors),
                        filters,
                        ViewPrior.UNIFORM),
                stock.open());
        stock.open().add(expansion);
        return expansion;
    }

    /** The tables of a tilt series serve all its particles, if those come together. */
    private int[] byTomogram(List<Placement> particles) {
        List<Particle> all = stock.set().particles();
        return IntStream.range(0, particles.size())
                .boxed()
                .sorted(Comparator.comparing(
                        i -> all.get(particles.get(i).index()).tomogram()))
                .mapToInt(i -> i)
                .toArray();
    }

    private int coefficientCount() {
        return basis.rows() * basis.radialCount();
    }

    private int weightCount() {
        return basis.rows() * WedgeTerm.spheres(basis.diameter());
    }

    /** One thread's particles, one in each lane. */
    private final class Tile {
        private final ShellSums shells = angular.get();
        private final float[] coefficients = new float[coefficientCount() * TILE];
        private final float[] weights = new float[weightCount() * TILE];
        private final float[] runs = new float[Math.max(coefficients.length, weights.length)];

        void put(int lane, Placement particle) {
            Samples samples = stock.get(particle.index(), particle.shift());
            sphere.takeFrom(samples, stock.frequencies(), particle.scale());
            shells.put(lane, samples);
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
            Transposer.CHOSEN.fromTile(tile, 0, length, runs);
            for (int lane = 0; lane < records.length; lane++) {
                store.put(records[lane], runs, lane * length);
            }
        }
    }
}
