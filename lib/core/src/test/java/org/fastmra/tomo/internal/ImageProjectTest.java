package org.fastmra.tomo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.tomo.internal.Beads.NO_NOISE;
import static org.fastmra.tomo.internal.Beads.error;
import static org.fastmra.tomo.internal.Beads.section;
import static org.fastmra.tomo.internal.Beads.table;
import static org.fastmra.tomo.internal.Beads.truth;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fastmra.io.Mrc;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.tomo.ParticleSimulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks single-particle images against Gaussian beads and against RELION, using only what the STAR files say. */
class ImageProjectTest {
    private static final String STACK = "particles/images.mrcs";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"24, 7", "24, 2", "21, 4"})
    void imagesAreThoseOfTheBeads(int box, double pixel) {
        simulator(box, pixel).count(6).shifts(1).pickError(1).snr(NO_NOISE).write(folder);
        double[] expected = IntStream.range(0, 6)
                .mapToObj(row -> expected(row, box, pixel))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(error(unit(pixels(folder.resolve(STACK))), unit(expected))).isLessThan(0.005);
    }

    @Test
    void imagesAreThoseOfRelion() throws IOException, InterruptedException {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "relion_project"))),
                "RELION is not installed");
        simulator(48, 3).count(10).pickError(2).defocus(0.5, 1.5).snr(NO_NOISE).write(folder);
        Mrc.write(Beads.map(48, 3), folder.resolve("map.mrc"));
        Process relion = new ProcessBuilder(
                        "relion_project --i map.mrc --ang truth.star --ctf --angpix 3 --o relion".split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        assertThat(relion.waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
        // RELION interpolates linearly, and keeps only the frequencies within a circle.
        assertThat(error(unit(pixels(folder.resolve(STACK))), unit(pixels(folder.resolve("relion.mrcs")))))
                .isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void theNoiseHasUnitVarianceAndTheSnrIsThatOfTheMolecules(double colour) {
        ParticleSimulator simulator = simulator(24, 7).count(1000).empty(0.2).noiseColour(colour);
        simulator.snr(NO_NOISE).write(folder.resolve("clean"));
        simulator.snr(0.1).write(folder);
        ImageStack clean = ImageStack.open(folder.resolve("clean").resolve(STACK));
        ImageStack noisy = ImageStack.open(folder.resolve(STACK));
        StarTable truth = truth(folder);
        double[] variances = new double[2];
        int[] counts = new int[2];
        double noise = 0;
        for (int row = 0; row < 1000; row++) {
            double[] signal = Arrays.stream(section(clean, row))
                    .map(v -> v * Math.sqrt(0.1 / NO_NOISE))
                    .toArray();
            double[] image = section(noisy, row);
            double mean = Arrays.stream(signal).average().orElseThrow();
            int kind = (int) truth.number(row, "rlnClassNumber") - 1;
            variances[kind] += meanSquare(Arrays.stream(signal).map(v -> v - mean));
            counts[kind]++;
            noise += meanSquare(IntStream.range(0, image.length).mapToDouble(i -> image[i] - signal[i]));
        }
        assertThat(noise / 1000).isCloseTo(1, within(0.01));
        assertThat(variances[0] / counts[0]).isCloseTo(0.1, within(0.003));
        assertThat(variances[1]).isLessThan(1e-9);
        assertThat(counts[1]).isBetween(160, 240);
    }

    @Test
    void theStackIsInRowOrderAcrossBatches() {
        // A batch is 1,820 of these images.
        simulator(48, 7).count(1900).pickError(2).snr(NO_NOISE).write(folder);
        ImageStack stack = ImageStack.open(folder.resolve(STACK));
        assertThat(ImageStack.holdsImages(folder.resolve(STACK))).isTrue();
        assertThat(stack.quirks()).isEmpty();
        assertThat(stack.count()).isEqualTo(1900);
        assertThat(stack.pixelSize()).hasValue(7);
        for (int row : new int[] {1819, 1820, 1899}) {
            assertThat(truth(folder).text(row, "rlnImageName")).isEqualTo("00" + (row + 1) + "@" + STACK);
            assertThat(error(unit(section(stack, row)), unit(expected(row, 48, 7))))
                    .isLessThan(0.005);
        }
    }

    @Test
    void theListHasTheDefociAndHidesThePoses() {
        ParticleSimulator simulator = simulator(16, 8).count(2000).pickError(2).defocus(1, 2);
        assertThat(simulator.toString()).endsWith("defocus 1 to 2 µm, as projections");
        assertThat(simulator.write(folder)).isEqualTo(folder.resolve("particles.star"));
        StarTable list = table(folder, "particles.star", "particles");
        assertThat(list.labels()).doesNotContain("rlnAngleRot", "rlnOriginZAngst", "rlnClassNumber");
        assertThat(column(list, "rlnOriginXAngst").toArray()).containsOnly(0);
        assertThat(column(list, "rlnDefocusU").max().orElseThrow()).isBetween(20_000.0, 20_600.0);
        assertThat(column(list, "rlnDefocusV").min().orElseThrow()).isBetween(9_700.0, 10_000.0);
        StarTable truth = truth(folder);
        assertThat(truth.has("rlnOriginZAngst")).isFalse();
        assertThat(Math.sqrt(meanSquare(column(truth, "rlnOriginYAngst")))).isCloseTo(16, within(0.8));
        assertThat(meanSquare(column(truth, "rlnAngleTilt").map(tilt -> Math.cos(Math.toRadians(tilt)))))
                .isCloseTo(1 / 3.0, within(0.02));
    }

    @Test
    void classesJunkAndEmptyImagesTakeTheirShares() {
        simulator(24, 7)
                .count(1000)
                .mixedWith(Beads.map(24, 7).mirror(), 0.25)
                .junk(0.2)
                .empty(0.2)
                .snr(NO_NOISE)
                .write(folder);
        StarTable truth = truth(folder);
        ImageStack stack = ImageStack.open(folder.resolve(STACK));
        double[] shares = new double[4];
        for (int row = 0; row < 1000; row++) {
            boolean isEmpty = meanSquare(Arrays.stream(section(stack, row))) < 2;
            shares[(int) truth.number(row, "rlnClassNumber") - (isEmpty ? 0 : 1)] += 0.001;
        }
        assertThat(shares).containsExactly(new double[] {0.45, 0.15, 0.1, 0.3}, within(0.04));
    }

    @Test
    void neighboursLieBesideTheMolecule() {
        simulator(32, 12)
                .count(50)
                .empty(1)
                .neighbours()
                .defocus(0, 0.1)
                .snr(NO_NOISE)
                .write(folder);
        double[] pixels = unit(pixels(folder.resolve(STACK)));
        DoubleStream central = IntStream.range(0, pixels.length)
                .filter(i -> Math.hypot(i % 32 - 16, Math.floorDiv(i, 32) % 32 - 16) < 8)
                .mapToDouble(i -> pixels[i]);
        assertThat(meanSquare(central)).isLessThan(0.01);
    }

    @Test
    void optionsThatCannotApplyAreRefused() {
        ParticleSimulator simulator = simulator(16, 8);
        Path unmade = folder.resolve("unmade");
        assertThatThrownBy(() -> simulator.tiltRange(-60, 60).write(unmade))
                .hasMessageContaining("leave out tiltRange");
        assertThatThrownBy(() -> simulator.defocus(1, 2).tiltStacks().write(unmade))
                .hasMessageContaining("call projections()");
        assertThat(unmade).doesNotExist();
        assertThatThrownBy(() -> simulator.defocus(15_000, 35_000)).hasMessageContaining("µm; use values from 0 to 20");
        assertThatThrownBy(() -> simulator.defocus(2, 1)).hasMessageContaining("the lesser first");
        assertThatThrownBy(() -> simulator.empty(10)).hasMessage("The share of empty picks is 10; use 0 to 1.");
        assertThatThrownBy(() -> simulator.empty(0.6).junk(0.5)).hasMessageContaining("add up to 1 or less");
    }

    private static ParticleSimulator simulator(int box, double pixel) {
        return ParticleSimulator.of(Beads.map(box, pixel)).projections();
    }

    private double[] expected(int row, int box, double pixel) {
        StarTable truth = truth(folder);
        List<double[]> beads = new ArrayList<>();
        for (double[] bead : Beads.BEADS) {
            double[] turned = Beads.pose(truth, row).apply(bead);
            turned[0] -= truth.number(row, "rlnOriginXAngst") / pixel;
            turned[1] -= truth.number(row, "rlnOriginYAngst") / pixel;
            beads.add(turned);
        }
        return Beads.image(box, beads, Beads.ctf(table(folder, "truth.star", "optics"), truth, row, 0, box * pixel));
    }

    private static double[] pixels(Path file) {
        ImageStack stack = ImageStack.open(file);
        return IntStream.range(0, stack.count())
                .mapToObj(row -> section(stack, row))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static DoubleStream column(StarTable table, String label) {
        return IntStream.range(0, table.size()).mapToDouble(row -> table.number(row, label));
    }

    private static double meanSquare(DoubleStream values) {
        return values.map(v -> v * v).average().orElseThrow();
    }

    private static double[] unit(double[] values) {
        double scale = Math.sqrt(meanSquare(Arrays.stream(values)));
        return Arrays.stream(values).map(v -> v / scale).toArray();
    }
}
