package org.fastmra.tomo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.tomo.internal.Beads.BEADS;
import static org.fastmra.tomo.internal.Beads.NO_NOISE;
import static org.fastmra.tomo.internal.Beads.error;
import static org.fastmra.tomo.internal.Beads.radians;
import static org.fastmra.tomo.internal.Beads.section;
import static org.fastmra.tomo.internal.Beads.table;
import static org.fastmra.tomo.internal.Beads.truth;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.tomo.ParticleSimulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the written images against Gaussian beads, whose projections are known, using only what the STAR files say. */
class TiltProjectTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"24, 1", "24, 8", "21, 3"})
    void imagesAreThoseOfTheBeads(int box, double pixel) {
        simulator(box, pixel).count(8).snr(NO_NOISE).tiltStacks().write(folder);
        List<Integer> depths = new ArrayList<>();
        for (int index = 0; index < 8; index++) {
            List<View> views = views(folder, index);
            ImageStack stack = ImageStack.open(folder.resolve(truth(folder).text(index, "rlnImageName")));
            depths.add(stack.count());
            assertThat(stack.count()).isEqualTo(views.size());
            for (int frame = stack.count() - 1; frame >= 0; frame -= 12) {
                double[] expected = masked(views.get(frame).image(2), box);
                assertThat(error(section(stack, frame), expected)).isLessThan(0.005);
            }
        }
        assertThat(depths).contains(41).anyMatch(depth -> depth < 41);
    }

    @Test
    void theSnrIsThatOfTheImagesBeforePremultiplying() {
        int box = 24;
        ParticleSimulator simulator = simulator(box, 8).count(4).tiltStacks();
        simulator.snr(NO_NOISE).write(folder.resolve("clean"));
        simulator.snr(0.1).write(folder);
        double signal = 0;
        double noise = 0;
        double noiseIfUnit = 0;
        int images = 0;
        for (int index = 0; index < 4; index++) {
            String name = truth(folder).text(index, "rlnImageName");
            ImageStack noisy = ImageStack.open(folder.resolve(name));
            ImageStack clean = ImageStack.open(folder.resolve("clean").resolve(name));
            List<View> views = views(folder, index);
            for (int frame = 0; frame < views.size(); frame++) {
                double[] image = views.get(frame).image(1);
                double mean = Arrays.stream(image).average().orElseThrow();
                signal += Arrays.stream(image).map(v -> (v - mean) * (v - mean)).sum() / image.length;
                double[] with = section(noisy, frame);
                double[] without = section(clean, frame);
                for (int i = 0; i < image.length; i++) {
                    noise += Math.pow(with[i] - without[i], 2);
                }
                noiseIfUnit += views.get(frame).meanSquareFilter() * maskEnergy(box);
                images++;
            }
        }
        assertThat(signal / images / (noise / noiseIfUnit)).isCloseTo(0.1, within(0.004));
    }

    @Test
    void pseudoSubtomogramsHoldTheSameImagesAndNoise() {
        int box = 16;
        ParticleSimulator simulator = simulator(box, 8).count(2).snr(0.1).noiseColour(1);
        Path volumes = folder.resolve("volumes");
        simulator.tiltStacks().write(folder);
        simulator.pseudoSubtomograms().write(volumes);
        ImageStack stack = ImageStack.open(folder.resolve(truth(folder).text(1, "rlnImageName")));
        ImageStack data = ImageStack.open(volumes.resolve(truth(volumes).text(1, "rlnImageName")));
        ImageStack weights = ImageStack.open(volumes.resolve(truth(volumes).text(1, "rlnCtfImage")));
        assertThat(List.of(weights.width(), weights.height(), weights.count())).containsExactly(9, 16, 32);
        List<View> views = views(folder, 1);
        for (int[] k : new int[][] {{3, -2, 1}, {0, 4, -2}, {1, 1, 0}, {0, 0, 0}}) {
            double[] sums = new double[4];
            for (int frame = 0; frame < views.size(); frame++) {
                insert(views.get(frame), section(stack, frame), k, sums);
            }
            double[] found = new double[2];
            double energy = 0;
            for (int z = 0; z < box; z++) {
                energy += Arrays.stream(section(data, z)).map(v -> v * v).sum();
                double[] term = coefficient(section(data, z), box, k[0], k[1], k[2] * (z - 8));
                Arrays.setAll(found, part -> found[part] + term[part]);
            }
            int at = Math.floorMod(k[1], box) * 9 + k[0];
            int z = Math.floorMod(k[2], box);
            // Rounding to half floats changes each coefficient by about 0.0003 of a typical one.
            assertThat(found).containsExactly(Arrays.copyOf(sums, 2), within(0.002 * Math.sqrt(energy)));
            assertThat(section(weights, z)[at]).isCloseTo(sums[2], within(0.002 * sums[2]));
            assertThat(section(weights, box + z)[at]).isCloseTo(sums[3], within(0.002 * sums[3]));
        }
    }

    @Test
    void theProjectNamesItsFilesAndHidesTheAngles() {
        ParticleSimulator simulator = simulator(16, 8).count(3).tiltRange(-6, 9);
        assertThat(simulator.tiltStacks().toString()).endsWith("tilts from -6 to 9 degrees about y, as tilt stacks");
        Path set = simulator.tiltStacks().write(folder);
        assertThat(set).isEqualTo(folder.resolve("optimisation_set.star"));
        StarTable files = Star.read(set).tables().get(0);
        assertThat(table(folder, files.text(0, "rlnTomoParticlesFile"), "particles")
                        .labels())
                .contains("rlnOriginXAngst")
                .doesNotContain("rlnAngleRot");
        assertThat(table(folder, files.text(0, "rlnTomoTomogramsFile"), "global")
                        .size())
                .isEqualTo(2);
        StarTable tilts = table(folder, "tilt_series/TS_002.star", "TS_002");
        assertThat(IntStream.range(0, tilts.size()).mapToObj(row -> tilts.number(row, "rlnTomoYTilt")))
                .containsExactly(0.0, 3.0, -3.0, 6.0, -6.0, 9.0);
    }

    /** Adds what one image gives the frequency k: the data's two parts, the weight and the multiplicity. */
    private static void insert(View view, double[] image, int[] k, double[] sums) {
        int nyquist = view.box() / 2;
        double[][] axes = view.tilt().matrix();
        for (int v = -nyquist; v < nyquist; v++) {
            for (int u = -nyquist; u < nyquist; u++) {
                double share = Math.hypot(u, v) < nyquist ? 1 : 0;
                for (int axis = 0; axis < 3; axis++) {
                    share *= Math.max(0, 1 - Math.abs(u * axes[0][axis] + v * axes[1][axis] - k[axis]));
                }
                if (share > 0) {
                    double[] value = coefficient(image, view.box(), u, v, 0);
                    sums[0] += share * value[0];
                    sums[1] += share * value[1];
                    sums[2] += share * Math.pow(view.filter().applyAsDouble(u, v), 2);
                    sums[3] += share;
                }
            }
        }
    }

    private static double[] coefficient(double[] image, int box, int u, int v, int offset) {
        double[] sum = new double[2];
        for (int i = 0; i < image.length; i++) {
            int steps = u * (i % box - box / 2) + v * (i / box - box / 2) + offset;
            sum[0] += image[i] * Math.cos(2 * Math.PI * steps / box);
            sum[1] -= image[i] * Math.sin(2 * Math.PI * steps / box);
        }
        return sum;
    }

    /** One tilt of one particle: its filter at frequencies in cycles a box, and where the beads land, in pixels. */
    private record View(int box, Rotation tilt, DoubleBinaryOperator filter, List<double[]> beads) {
        /** Returns the projection, filtered so many times. */
        double[] image(int power) {
            return Beads.image(box, beads, (u, v) -> Math.pow(filter.applyAsDouble(u, v), power));
        }

        double meanSquareFilter() {
            int centre = box / 2;
            return IntStream.range(0, box * box)
                    .mapToDouble(k ->
                            Math.pow(filter.applyAsDouble(k % box - centre, Math.floorDiv(k, box) - centre), 2))
                    .average()
                    .orElseThrow();
        }
    }

    private static List<View> views(Path project, int index) {
        StarTable particles = truth(project);
        StarTable optics = table(project, "truth.star", "optics");
        int box = (int) optics.number(0, "rlnImageSize");
        double pixel = optics.number(0, "rlnImagePixelSize");
        String name = particles.text(index, "rlnTomoName");
        StarTable all = table(project, "tomograms.star", "global");
        StarTable tomogram = all.filter(row -> all.text(row, "rlnTomoName").equals(name));
        StarTable tilts = table(project, tomogram.text(0, "rlnTomoTiltSeriesStarFile"), name);
        double[] origin = vector(particles, index, "rlnOrigin");
        double[] position = vector(particles, index, "rlnCenteredCoordinate");
        Arrays.setAll(position, axis -> position[axis] - origin[axis]);
        Rotation pose = Beads.pose(particles, index);
        List<View> views = new ArrayList<>();
        for (int row = 0; row < tilts.size(); row++) {
            if (particles.text(index, "rlnTomoVisibleFrames").charAt(1 + 2 * row) == '0') {
                continue;
            }
            Rotation tilt = Rotation.ofEuler(radians(tilts, row, "rlnTomoZRot"), radians(tilts, row, "rlnTomoYTilt"), 0)
                    .times(Rotation.aboutAxis(1, 0, 0, radians(tilts, row, "rlnTomoXTilt")));
            List<double[]> beads = new ArrayList<>();
            for (double[] bead : BEADS) {
                double[] turned = pose.apply(bead);
                Arrays.setAll(turned, axis -> turned[axis] - origin[axis] / pixel);
                beads.add(tilt.apply(turned));
            }
            double depth = tomogram.number(0, "rlnTomoHand") * tilt.apply(position)[2];
            views.add(new View(box, tilt, filter(tomogram, tilts, row, depth, box * pixel), beads));
        }
        return views;
    }

    private static DoubleBinaryOperator filter(
            StarTable tomogram, StarTable tilts, int row, double depth, double width) {
        double dose = tilts.number(row, "rlnMicrographPreExposure");
        double scale = tilts.number(row, "rlnCtfScalefactor");
        DoubleBinaryOperator ctf = Beads.ctf(tomogram, tilts, row, depth, width);
        return (u, v) -> scale
                * ctf.applyAsDouble(u, v)
                * Math.exp(-dose / (0.49 * Math.pow(Math.hypot(u, v) / width, -1.665) + 5.62));
    }

    private static ParticleSimulator simulator(int box, double pixel) {
        return ParticleSimulator.of(Beads.map(box, pixel)).shifts(1.5);
    }

    private static double inside(int pixel, int box) {
        int centre = box / 2;
        return centre - Math.hypot(pixel % box - centre, Math.floorDiv(pixel, box) - centre);
    }

    private static double mask(int pixel, int box) {
        return Math.pow(Math.sin(Math.PI / 10 * Math.min(5, Math.max(0, inside(pixel, box)))), 2);
    }

    private static double maskEnergy(int box) {
        return IntStream.range(0, box * box)
                .mapToDouble(i -> Math.pow(mask(i, box), 2))
                .sum();
    }

    private static double[] masked(double[] image, int box) {
        double background = IntStream.range(0, image.length)
                .filter(i -> inside(i, box) < 0)
                .mapToDouble(i -> image[i])
                .average()
                .orElseThrow();
        return IntStream.range(0, image.length)
                .mapToDouble(i -> mask(i, box) * (image[i] - background))
                .toArray();
    }

    private static double[] vector(StarTable table, int row, String prefix) {
        return "XYZ"
                .chars()
                .mapToDouble(axis -> table.number(row, prefix + (char) axis + "Angst"))
                .toArray();
    }
}
