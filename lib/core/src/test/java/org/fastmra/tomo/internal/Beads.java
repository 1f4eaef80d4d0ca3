package org.fastmra.tomo.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.map.ImageStack;
import org.fastmra.volume.Volume;

/** Gaussian beads, whose projections are known, and what reads a simulated project of them. */
final class Beads {
    static final double[][] BEADS = {{0, 0, 0}, {4, 1, -2}, {-3, 4, 1}, {1, -5, 2}, {-2, -1, -5}};
    static final double WIDTH = 1.2;
    static final double NO_NOISE = 1e12;

    private Beads() {}

    static Volume map(int box, double pixel) {
        float[] values = new float[box * box * box];
        for (int i = 0; i < values.length; i++) {
            int[] at = {i % box - box / 2, i / box % box - box / 2, i / (box * box) - box / 2};
            for (double[] bead : BEADS) {
                double distance = Math.hypot(Math.hypot(at[0] - bead[0], at[1] - bead[1]), at[2] - bead[2]);
                values[i] += (float) Math.exp(-Math.pow(distance / WIDTH, 2) / 2);
            }
        }
        return Volume.of(box, box, box, values).withVoxelSize(pixel, pixel, pixel);
    }

    /** Returns the rotation that takes the map's beads to a particle's. */
    static Rotation pose(StarTable particles, int index) {
        return Rotation.ofEuler(
                        radians(particles, index, "rlnAngleRot"),
                        radians(particles, index, "rlnAngleTilt"),
                        radians(particles, index, "rlnAnglePsi"))
                .inverse();
    }

    /** Returns the projection of beads at these pixels, with a filter at frequencies in cycles a box. */
    static double[] image(int box, List<double[]> beads, DoubleBinaryOperator filter) {
        double[] image = new double[box * box];
        int centre = box / 2;
        double[] cosines = IntStream.range(0, box)
                .mapToDouble(i -> Math.cos(2 * Math.PI * i / box))
                .toArray();
        double[] sines = IntStream.range(0, box)
                .mapToDouble(i -> Math.sin(2 * Math.PI * i / box))
                .toArray();
        for (int k = 0; k < image.length; k++) {
            int u = k % box - centre;
            int v = k / box - centre;
            double amplitude = Math.pow(2 * Math.PI * WIDTH * WIDTH, 1.5)
                    * Math.exp(-2 * Math.pow(Math.PI * WIDTH * Math.hypot(u, v) / box, 2))
                    * filter.applyAsDouble(u, v)
                    / image.length;
            double cos = 0;
            double sin = 0;
            for (double[] bead : beads) {
                cos += amplitude * Math.cos(2 * Math.PI * (u * bead[0] + v * bead[1]) / box);
                sin += amplitude * Math.sin(2 * Math.PI * (u * bead[0] + v * bead[1]) / box);
            }
            for (int i = 0; i < image.length; i++) {
                int steps = Math.floorMod(u * (i % box - centre) + v * (i / box - centre), box);
                image[i] += cos * cosines[steps] + sin * sines[steps];
            }
        }
        return image;
    }

    /** Returns a row's CTF in a box so many Å wide, with a depth added to its defocus. */
    static DoubleBinaryOperator ctf(StarTable optics, StarTable rows, int row, double depth, double width) {
        double volts = 1000 * optics.number(0, "rlnVoltage");
        double wavelength = 12.2643 / Math.sqrt(volts * (1 + 0.978466e-6 * volts));
        double aberration = 1e7 * optics.number(0, "rlnSphericalAberration");
        double contrast = optics.number(0, "rlnAmplitudeContrast");
        double first = rows.number(row, "rlnDefocusU");
        double second = rows.number(row, "rlnDefocusV");
        double azimuth = radians(rows, row, "rlnDefocusAngle");
        return (u, v) -> {
            double k = Math.hypot(u, v) / width;
            double defocus =
                    depth + (first + second + (first - second) * Math.cos(2 * (Math.atan2(v, u) - azimuth))) / 2;
            double phase = Math.PI * wavelength * k * k * (defocus - aberration * Math.pow(wavelength * k, 2) / 2);
            return Math.sin(phase + Math.asin(contrast));
        };
    }

    static double error(double[] found, double[] expected) {
        double squares = IntStream.range(0, found.length)
                .mapToDouble(i -> Math.pow(found[i] - expected[i], 2))
                .sum();
        return Math.sqrt(squares / Arrays.stream(expected).map(v -> v * v).sum());
    }

    static double[] section(ImageStack stack, int index) {
        float[] pixels = new float[stack.width() * stack.height()];
        stack.read(index, pixels, 0);
        return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).toArray();
    }

    static double radians(StarTable table, int row, String label) {
        return Math.toRadians(table.number(row, label));
    }

    static StarTable truth(Path project) {
        return table(project, "truth.star", "particles");
    }

    static StarTable table(Path project, String file, String name) {
        return Star.read(project.resolve(file)).table(name).orElseThrow();
    }
}
