package org.fastmra.imaging.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Run;
import org.fastmra.imaging.internal.Beads;
import org.fastmra.imaging.internal.Beads.Optics;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Intake;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Stock;
import org.fastmra.particles.internal.ParticleSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stock is whitened rightly if the noise that was added has, in its units, a variance equal to the weights. */
class BackgroundTest {
    private static final Optics OPTICS = new Optics(40, 6, 300, 2.7);
    private static final int COUNT = 400;
    private static final int SIZE = 24;
    private static final int RINGS = SIZE / 2 - 1;
    private static final List<Beads.View> VIEWS = Beads.views(COUNT, 1);
    private static final List<double[]> CLEAN =
            VIEWS.stream().map(view -> Beads.image(OPTICS, view, ctf -> ctf)).toList();

    @TempDir
    Path folder;

    private static DoubleUnaryOperator colour(double exponent) {
        return length -> Math.pow((1 + length * length / 4) / 50, -exponent / 2);
    }

    /** Writes a group's images, and apart their noise. Both are cut off at a radius in boxes. */
    private void write(int group, double snr, double exponent, double radius) {
        double power = CLEAN.stream()
                .flatMapToDouble(Arrays::stream)
                .map(value -> value * value)
                .average()
                .orElseThrow();
        Random random = new Random(group);
        List<double[]> noises = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        for (double[] clean : CLEAN) {
            double[] noise = Beads.noise(OPTICS.box(), colour(exponent), random);
            double[] image = new double[noise.length];
            Arrays.setAll(
                    image,
                    i -> Math.hypot(i % 40 - 20, Math.floorDiv(i, 40) - 20) < 40 * radius
                            ? noise[i] + Math.sqrt(snr / power) * clean[i]
                            : 0);
            noises.add(noise);
            images.add(image);
        }
        Beads.stack(folder.resolve("images/" + group + ".mrcs"), images);
        Beads.stack(folder.resolve("noise/" + group + ".mrcs"), noises);
    }

    private Intake intake(String kind, int groups) throws IOException {
        Path list = Files.writeString(
                folder.resolve(kind + "/p.star"), Beads.list(Collections.nCopies(groups, OPTICS), VIEWS));
        return new Intake(ParticleSet.read(list, Optional.empty()), SIZE, false);
    }

    /** Returns, for each group and each ring of frequencies, the true variance of the noise over the one that is assumed. */
    private List<Double> ratios(int groups) throws IOException {
        Intake intake = intake("images", groups);
        var noise = intake("noise", groups).newReader();
        double[][] sums = new double[2][groups * SIZE / 2];
        try (Run run = new Run("test", Engine.threads());
                Stock stock = Stock.of(intake, Survey.of(intake, Optional.empty(), run), 1 << 26, run)) {
            for (int index = 0; index < groups * COUNT; index++) {
                float[] weights = stock.get(index, Shift.NONE).parts().get(0).weights();
                Samples truth = noise.apply(index).orElseThrow();
                Samples.Part part = truth.parts().get(0);
                double scale = Math.pow(truth.deviation() / stock.unit(index), 2);
                for (Frequencies.Shell shell : intake.frequencies().shells()) {
                    int ring = index / COUNT * SIZE / 2 + (int) shell.length();
                    for (int k = shell.first(); k < shell.end(); k++) {
                        sums[0][ring] += scale * part.power(k) * weights[k] / part.weights()[k];
                        sums[1][ring] += part.weights()[k];
                    }
                }
            }
        }
        List<Double> ratios = new ArrayList<>();
        for (int ring = 0; ring < sums[0].length; ring++) {
            if (sums[1][ring] > 0) {
                ratios.add(sums[0][ring] / sums[1][ring]);
            }
        }
        return ratios;
    }

    /** The corners of a box are too small to tell its longest waves from the next. */
    private static void assertWhite(List<Double> ratios) {
        assertThat(ratios.get(0)).isBetween(0.85, 1.6);
        assertThat(ratios.subList(1, RINGS))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.85, 1.1));
    }

    @Test
    void pureNoiseShowsNoSignalEvenInTheLowestShell() throws IOException {
        write(1, 0, 0, 1);
        assertThat(ratios(1)).allSatisfy(ratio -> assertThat(ratio).isBetween(0.93, 1.07));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 2", "0, -1", "0.1, 0", "0.1, 2", "1, 0", "1, 2", "10, 0"})
    void noiseOfAnyColourIsWhitenedAtAnySnr(double snr, double exponent) throws IOException {
        write(1, snr, exponent, 1);
        assertWhite(ratios(1));
    }

    @Test
    void eachOpticsGroupHasItsOwnNoise() throws IOException {
        write(1, 0.1, 0, 1);
        write(2, 0.1, 2, 1);
        List<Double> ratios = ratios(2);
        assertWhite(ratios.subList(0, RINGS));
        assertWhite(ratios.subList(RINGS, 2 * RINGS));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.4", "0.1, 0.5", "0.1, 0.55", "0.3, 0.45"})
    void aMaskDoesNotHideTheNoise(double snr, double radius) throws IOException {
        write(1, snr, 0, radius);
        assertThat(ratios(1)).allSatisfy(ratio -> assertThat(ratio).isBetween(0.5, 1.5));
    }
}
