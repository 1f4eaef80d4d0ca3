package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastmra.harmonics.internal.SphericalHarmonics;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Transposer;

/**
 * The sums of central slices, exactly and with no gridding. Along a great circle a harmonic is a trigonometric
 * polynomial of degree L at most, of its own degree's parity, so its values on L + 1 <em>spokes</em> determine it. Each
 * ring of samples is shared among the spokes by that interpolation, with the slices in the lanes. The spokes are then
 * summed against the harmonics of their directions, with the rings in the lanes.
 */
final class SliceSums implements ShellSums {
    private final int count;
    private final int shells;
    private final int bandlimit;
    private final int rows;
    private final int spokes;

    /** From a slice to its spokes, by parity and by tile of rings. */
    private final LinearMap[][] sharing;

    /** From the spokes to the harmonics, by tile of slices and by parity, for the last tomogram. */
    private final List<LinearMap[]> harmonics = new ArrayList<>();

    private List<double[][]> frames = List.of();
    private final float[] runs;
    private final float[] tile;
    private final float[] bySlice;
    private final float[] byRing;
    private final float[] particle;
    private final float[] data;
    private final float[] weights;

    private SliceSums(Frequencies frequencies, int bandlimit, LinearMap[][] sharing) {
        this.count = frequencies.count();
        this.shells = frequencies.shells().size();
        this.bandlimit = bandlimit;
        this.rows = (bandlimit + 1) * (bandlimit + 1);
        this.spokes = bandlimit + 1;
        this.sharing = sharing;
        runs = new float[count * TILE];
        tile = new float[count * TILE];
        bySlice = new float[TILE * spokes * TILE];
        byRing = new float[bySlice.length];
        particle = new float[sharing[0].length * rows * TILE];
        data = new float[shells * rows * TILE];
        weights = new float[data.length];
    }

    /** Makes the tables that the sums of all threads share. */
    static Supplier<ShellSums> planned(Frequencies frequencies, int bandlimit) {
        List<Frequencies.Shell> rings = frequencies.shells();
        LinearMap[][] sharing = new LinearMap[2][(rings.size() + TILE - 1) / TILE];
        for (int parity : new int[] {0, 1}) {
            Arrays.setAll(
                    sharing[parity],
                    group -> new LinearMap(rings.stream()
                            .filter(ring -> ring.index() / TILE == group)
                            .map(ring -> sharing(frequencies, ring, bandlimit, parity))
                            .toList()));
        }
        return () -> new SliceSums(frequencies, bandlimit, sharing);
    }

    /** Dirichlet's kernel on the orders of one parity. */
    private static LinearMap.Part sharing(Frequencies frequencies, Frequencies.Shell ring, int bandlimit, int parity) {
        int spokes = bandlimit + 1;
        int[] out = LinearMap.rows(ring.index() % TILE * spokes, spokes, 1);
        return LinearMap.Part.of(out, LinearMap.rows(ring.first(), ring.count(), 1), (spoke, member) -> {
            int k = ring.first() + member;
            double angle = Math.atan2(frequencies.y(k), frequencies.x(k)) - Math.PI * spoke / spokes;
            double sum = 0;
            for (int m = parity; m <= bandlimit; m += 2) {
                sum += (m == 0 ? 1 : 2) * Math.cos(m * angle);
            }
            return sum / spokes;
        });
    }

    private void useFrames(List<double[][]> next) {
        frames = next;
        harmonics.clear();
        for (int first = 0; first < frames.size(); first += TILE) {
            List<double[][]> slices = frames.subList(first, Math.min(frames.size(), first + TILE));
            double[][] values = new double[slices.size() * spokes][rows];
            for (int i = 0; i < values.length; i++) {
                double[][] axes = slices.get(i / spokes);
                double cos = Math.cos(Math.PI * (i % spokes) / spokes);
                double sin = Math.sin(Math.PI * (i % spokes) / spokes);
                double[] k = new double[3];
                Arrays.setAll(k, axis -> cos * axes[0][axis] + sin * axes[1][axis]);
                SphericalHarmonics.evaluate(bandlimit, k[0], k[1], k[2], values[i]);
            }
            int[] in = IntStream.range(0, values.length)
                    .map(i -> i % spokes * TILE + i / spokes)
                    .toArray();
            harmonics.add(IntStream.of(0, 1)
                    .mapToObj(parity -> WedgeTerm.rowsOfParity(rows, parity))
                    .map(out -> new LinearMap(List.of(LinearMap.Part.of(out, in, (row, i) -> 2 * values[i][out[row]]))))
                    .toArray(LinearMap[]::new));
        }
    }

    @Override
    public void put(int lane, Samples samples) {
        if (!samples.frames().equals(frames)) {
            useFrames(samples.frames());
        }
        Arrays.fill(particle, 0);
        add(samples, Samples.Part::data, 0, 0);
        add(samples, Samples.Part::data, count, 1);
        toLane(lane, data);
        Arrays.fill(particle, 0);
        add(samples, Samples.Part::weights, 0, 0);
        toLane(lane, weights);
    }

    private void add(Samples samples, Function<Samples.Part, float[]> values, int offset, int parity) {
        for (int group = 0; group < harmonics.size(); group++) {
            Arrays.fill(runs, 0);
            for (Samples.Part slice : samples.parts()) {
                if (slice.frame() / TILE == group) {
                    System.arraycopy(values.apply(slice), offset, runs, slice.frame() % TILE * count, count);
                }
            }
            Transposer.CHOSEN.toTile(runs, 0, count, count, tile, 0);
            for (int rings = 0; rings < sharing[parity].length; rings++) {
                sharing[parity][rings].apply(tile, 0, bySlice, 0);
                Transposer.CHOSEN.toTile(bySlice, 0, spokes * TILE, spokes * TILE, byRing, 0);
                harmonics.get(group)[parity].add(byRing, 0, particle, rings * rows * TILE);
            }
        }
    }

    private void toLane(int lane, float[] sums) {
        for (int shell = 0; shell < shells; shell++) {
            int from = shell / TILE * rows * TILE + shell % TILE;
            int to = shell * rows * TILE + lane;
            for (int row = 0; row < rows; row++) {
                sums[to + row * TILE] = particle[from + row * TILE];
            }
        }
    }

    @Override
    public float[] data() {
        return data;
    }

    @Override
    public float[] weights() {
        return weights;
    }
}
