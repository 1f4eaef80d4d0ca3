package org.fastmra.imaging.internal.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.internal.simd.Simd.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.SphericalHarmonics;
import org.fastmra.imaging.internal.Boxes;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SliceSumsTest {
    private final Random random = new Random(1);

    /** Both bandlimits' parities, and more rings and more tilts than a tile has lanes. */
    @ParameterizedTest
    @CsvSource({"9, 4", "32, 7"})
    void areTheDirectSumsForParticlesOfSeveralTomogramsWithMissingTilts(int size, int bandlimit) {
        Frequencies frequencies = new Frequencies(size, 2);
        List<double[][]> many = frames(TILE + 3);
        List<Samples> particles = List.of(
                particle(frequencies, many, 1), particle(frequencies, many, 3), particle(frequencies, frames(2), 1));
        ShellSums sums = SliceSums.planned(frequencies, bandlimit).get();
        for (int lane = 0; lane < particles.size(); lane++) {
            sums.put(lane, particles.get(lane));
        }
        int rows = (bandlimit + 1) * (bandlimit + 1);
        for (int lane = 0; lane < particles.size(); lane++) {
            for (Frequencies.Shell shell : frequencies.shells()) {
                double[][] expected = direct(frequencies, shell, particles.get(lane), bandlimit);
                for (int row = 0; row < rows; row++) {
                    int at = (shell.index() * rows + row) * TILE + lane;
                    assertThat(new double[] {sums.data()[at], sums.weights()[at]})
                            .containsExactly(expected[row], within(2e-4));
                }
            }
        }
    }

    private List<double[][]> frames(int count) {
        return Rotation.random(count, random.nextLong()).stream()
                .map(Rotation::matrix)
                .toList();
    }

    private Samples particle(Frequencies frequencies, List<double[][]> frames, int step) {
        List<Samples.Part> parts = new ArrayList<>();
        for (int frame = 0; frame < frames.size(); frame += step) {
            parts.add(new Samples.Part(frame, draws(2 * frequencies.count()), draws(frequencies.count())));
        }
        return new Samples(Boxes.particle("", Rotation.identity()), parts, frames, 1, 0);
    }

    private float[] draws(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    /** Returns the sums of the data and of the weights in each row, over k and −k. */
    private static double[][] direct(Frequencies frequencies, Frequencies.Shell shell, Samples samples, int bandlimit) {
        double[] harmonics = new double[(bandlimit + 1) * (bandlimit + 1)];
        double[][] sums = new double[harmonics.length][2];
        for (Samples.Part part : samples.parts()) {
            double[][] axes = samples.frames().get(part.frame());
            for (int k = shell.first(); k < shell.end(); k++) {
                double real = part.data()[k];
                double imaginary = part.data()[frequencies.count() + k];
                for (int sign : new int[] {1, -1}) {
                    double u = sign * frequencies.x(k) / shell.length();
                    double v = sign * frequencies.y(k) / shell.length();
                    double[] unit = new double[3];
                    Arrays.setAll(unit, axis -> u * axes[0][axis] + v * axes[1][axis]);
                    SphericalHarmonics.evaluate(bandlimit, unit[0], unit[1], unit[2], harmonics);
                    for (int row = 0; row < harmonics.length; row++) {
                        sums[row][0] += harmonics[row] * (real + sign * imaginary);
                        sums[row][1] += harmonics[row] * part.weights()[k];
                    }
                }
            }
        }
        return sums;
    }
}
