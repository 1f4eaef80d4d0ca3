package org.fastmra.imaging.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.volume.Volume;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against two Gaussian beads, whose transform is known at any frequency. */
class OverlapTest {
    private static final int SIZE = 20;
    private static final double WIDTH = 1.4;
    private static final List<Shift> BEADS = List.of(new Shift(3, 0, 1), new Shift(-2, 2.5, -1));
    private static final Rotation POSE = Rotation.ofEuler(0.4, 1.1, -2);

    private static Volume beads() {
        float[] values = new float[SIZE * SIZE * SIZE];
        for (int i = 0; i < values.length; i++) {
            int[] at = {i % SIZE - SIZE / 2, i / SIZE % SIZE - SIZE / 2, i / SIZE / SIZE - SIZE / 2};
            for (Shift bead : BEADS) {
                values[i] += (float) Math.exp(-Math.pow(
                                bead.minus(new Shift(at[0], at[1], at[2])).length() / WIDTH, 2)
                        / 2);
            }
        }
        return Volume.of(SIZE, SIZE, SIZE, values);
    }

    /** Returns the beads, turned and then moved, with weights of 2. Parts need no particle. */
    @SuppressWarnings("NullAway")
    private static Samples seen(Frequencies frequencies, Shift place, double scale) {
        List<double[][]> frames = frequencies.dimensions() == 3
                ? List.<double[][]>of(Matrix.identity(3).toArray())
                : IntStream.rangeClosed(-6, 6)
                        .mapToObj(tilt -> Rotation.ofEuler(0, 0.17 * tilt, 0.3).matrix())
                        .toList();
        int count = frequencies.count();
        List<Samples.Part> parts = new ArrayList<>();
        for (double[][] axes : frames) {
            Samples.Part part = new Samples.Part(parts.size(), new float[2 * count], new float[count]);
            Arrays.fill(part.weights(), 2);
            for (int k = 0; k < count; k++) {
                Shift wave = Shift.of(frequencies.vector(k)).times(2 * Math.PI / SIZE);
                double size = 2
                        * scale
                        * Math.pow(2 * Math.PI * WIDTH * WIDTH / SIZE, 1.5)
                        * Math.exp(-wave.dot(wave) * WIDTH * WIDTH / 2);
                for (Shift bead : BEADS) {
                    double phase = wave.dot(bead.turned(POSE).plus(place).along(axes));
                    part.data()[k] += (float) (size * Math.cos(phase));
                    part.data()[count + k] -= (float) (size * Math.sin(phase));
                }
            }
            parts.add(part);
        }
        return new Samples(null, parts, frames, 1, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void findsTheShiftAndTheScaleOfSlicesOrOfAVolume(int dimensions) {
        Frequencies frequencies = new Frequencies(SIZE, dimensions);
        Shift place = new Shift(2.3, -3.6, 1.45);
        Samples samples = seen(frequencies, place, 0.7);
        List<float[]> template = new Projector(frequencies, beads()).at(samples, POSE);

        Overlap free = new Overlap(frequencies, samples, template);
        free.findPeak(new Lattice(frequencies), new Leeway(Shift.NONE, 5));
        Overlap held = new Overlap(frequencies, samples, template);
        held.findPeak(new Lattice(frequencies), new Leeway(place.times(-0.8), 0.5));

        assertThat(held.shift().plus(place).length()).isCloseTo(0.2 * place.length() - 0.5, within(0.05));
        assertThat(free.shift().plus(place).length()).isLessThan(0.02);
        assertThat(free.scale()).isCloseTo(0.7, within(0.01));
    }
}
