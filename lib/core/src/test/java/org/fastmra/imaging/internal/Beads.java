package org.fastmra.imaging.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.io.MrcBytes;
import org.fastmra.metrics.Fsc;
import org.fastmra.volume.Volume;
import org.jtransforms.fft.DoubleFFT_2D;

/**
 * Images of a molecule of Gaussian beads, from the closed form of its transform and the textbook's CTF. Nothing is taken
 * from the code under test. Lengths are in Å and angles in degrees.
 */
public final class Beads {
    private static final double WIDTH = 7;
    private static final double[][] CENTRES = centres();

    /** An optics group. */
    public record Optics(int box, double pixel, double voltage, double aberration) {
        public static final Optics USUAL = new Optics(32, 6, 300, 2.7);
    }

    /** RELION's three angles, its origin, and its CTF. */
    public record View(
            double rot,
            double tilt,
            double psi,
            double x,
            double y,
            double u,
            double v,
            double angle,
            double phase,
            double scale,
            double bFactor) {
        public static final String COLUMNS = "AngleRot AngleTilt AnglePsi OriginXAngst OriginYAngst DefocusU DefocusV"
                + " DefocusAngle PhaseShift CtfScalefactor CtfBfactor";

        /** Returns the values of {@link #COLUMNS}, with the origin in this unit. */
        public String text(double unit) {
            return Arrays.stream(new double[] {rot, tilt, psi, x / unit, y / unit, u, v, angle, phase, scale, bFactor})
                    .mapToObj(value -> String.format(Locale.ROOT, "%.6f", value))
                    .collect(Collectors.joining(" "));
        }

        /** Returns the point of the molecule's frame that Rz(rot) Ry(tilt) Rz(psi) takes this one to. */
        public double[] toMolecule(double[] point) {
            return turned(turned(turned(point, 0, 1, psi), 2, 0, tilt), 0, 1, rot);
        }
    }

    private Beads() {}

    private static double[][] centres() {
        Random random = new Random(5);
        return IntStream.range(0, 14)
                .mapToObj(i -> random.doubles(3, -28, 28).toArray())
                .toArray(double[][]::new);
    }

    private static double[] turned(double[] point, int from, int to, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        double[] result = point.clone();
        result[from] = cos * point[from] - sin * point[to];
        result[to] = sin * point[from] + cos * point[to];
        return result;
    }

    /** Returns uniform views with strong astigmatism. */
    public static List<View> views(int count, long seed) {
        Random random = new Random(seed);
        List<View> views = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double defocus = random.nextDouble(8000, 20_000);
            views.add(new View(
                    random.nextDouble(-180, 180),
                    Math.toDegrees(Math.acos(random.nextDouble(-1, 1))),
                    random.nextDouble(-180, 180),
                    random.nextGaussian(0, 6),
                    random.nextGaussian(0, 6),
                    defocus + 4000,
                    defocus - 4000,
                    random.nextDouble(180),
                    random.nextDouble(60),
                    random.nextDouble(0.7, 1.3),
                    random.nextDouble(300)));
        }
        return views;
    }

    public static Volume map(Optics optics) {
        int box = optics.box();
        float[] voxels = new float[box * box * box];
        for (int i = 0; i < voxels.length; i++) {
            int[] at = {i % box - box / 2, i / box % box - box / 2, i / box / box - box / 2};
            for (double[] centre : CENTRES) {
                double squared = 0;
                for (int axis = 0; axis < 3; axis++) {
                    squared += Math.pow(at[axis] * optics.pixel() - centre[axis], 2);
                }
                voxels[i] += (float) Math.exp(-squared / (2 * WIDTH * WIDTH));
            }
        }
        return Volume.of(box, box, box, voxels).withVoxelSize(optics.pixel(), optics.pixel(), optics.pixel());
    }

    /** Returns the lowest FSC of the first twelve shells. */
    public static double agreement(Volume first, Volume second) {
        return Arrays.stream(Fsc.of(first, second).values(), 0, 12).min().orElseThrow();
    }

    /** Returns the line sums of the map, filtered by this function of the CTF. */
    public static double[] image(Optics optics, View view, DoubleUnaryOperator ofCtf) {
        int box = optics.box();
        int middle = box / 2;
        double[] alongX = view.toMolecule(new double[] {1, 0, 0});
        double[] alongY = view.toMolecule(new double[] {0, 1, 0});
        double[] spectrum = new double[2 * box * box];
        for (int cell = 0; cell < box * box; cell++) {
            double kx = wave(cell % box, box) / optics.pixel();
            double ky = wave(cell / box, box) / optics.pixel();
            double amplitude = Math.pow(Math.sqrt(2 * Math.PI) * WIDTH / optics.pixel(), 3)
                    * Math.exp(-2 * Math.PI * Math.PI * WIDTH * WIDTH * (kx * kx + ky * ky))
                    * ofCtf.applyAsDouble(ctf(optics, view, kx, ky));
            for (double[] centre : CENTRES) {
                double x = dot(centre, alongX) - view.x() + middle * optics.pixel();
                double y = dot(centre, alongY) - view.y() + middle * optics.pixel();
                spectrum[2 * cell] += amplitude * Math.cos(2 * Math.PI * (kx * x + ky * y));
                spectrum[2 * cell + 1] -= amplitude * Math.sin(2 * Math.PI * (kx * x + ky * y));
            }
        }
        return inverse(spectrum, box);
    }

    /** Returns noise with this variance at each frequency, which is given in cycles a box. */
    public static double[] noise(int box, DoubleUnaryOperator variance, Random random) {
        double[] spectrum = new double[2 * box * box];
        for (int i = 0; i < spectrum.length; i++) {
            double length = box * Math.hypot(wave(i / 2 % box, box), wave(i / 2 / box, box));
            spectrum[i] = box * Math.sqrt(variance.applyAsDouble(length)) * random.nextGaussian();
        }
        return inverse(spectrum, box);
    }

    private static double[] inverse(double[] spectrum, int box) {
        new DoubleFFT_2D(box, box).complexInverse(spectrum, true);
        return IntStream.range(0, box * box)
                .mapToDouble(cell -> spectrum[2 * cell])
                .toArray();
    }

    private static double wave(int index, int box) {
        return (double) (2 * index < box ? index : index - box) / box;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double ctf(Optics optics, View view, double kx, double ky) {
        double wavelength = 12.398419 / Math.sqrt(optics.voltage() * (1021.998 + optics.voltage()));
        double squared = kx * kx + ky * ky;
        double along = Math.pow(Math.cos(Math.atan2(ky, kx) - Math.toRadians(view.angle())), 2);
        double chi = Math.PI * wavelength * squared * (view.u() * along + view.v() * (1 - along))
                - Math.PI / 2 * optics.aberration() * 1e7 * Math.pow(wavelength, 3) * squared * squared
                + Math.toRadians(view.phase());
        return view.scale()
                * Math.exp(-view.bFactor() * squared / 4)
                * (Math.sqrt(0.99) * Math.sin(chi) + 0.1 * Math.cos(chi));
    }

    /** Writes a stack whose header has no pixel size. */
    public static Path stack(Path file, List<double[]> images) {
        int area = images.get(0).length;
        int box = (int) Math.sqrt(area);
        return save(
                file,
                MrcBytes.of(box, box, images.size(), 2, ByteOrder.LITTLE_ENDIAN, i -> images.get(i / area)[i % area])
                        .putInt(36, 1)
                        .putFloat(40, 0)
                        .putFloat(44, 0)
                        .putFloat(48, 0)
                        .array());
    }

    public static Path save(Path file, byte[] content) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a RELION 3.1 list of these views in each group, whose stacks are 1.mrcs, 2.mrcs and so on. */
    public static String list(List<Optics> groups, List<View> views) {
        StringBuilder text = new StringBuilder(
                header(
                        "optics",
                        "OpticsGroup OpticsGroupName ImageSize ImagePixelSize Voltage SphericalAberration AmplitudeContrast ImageDimensionality"));
        for (int group = 1; group <= groups.size(); group++) {
            Optics optics = groups.get(group - 1);
            text.append(group + " g" + group + " " + optics.box() + " " + optics.pixel() + " " + optics.voltage() + " "
                    + optics.aberration() + " 0.1 2\n");
        }
        text.append(header("particles", "ImageName OpticsGroup " + View.COLUMNS));
        for (int group = 1; group <= groups.size(); group++) {
            for (int i = 0; i < views.size(); i++) {
                text.append((i + 1) + "@" + group + ".mrcs " + group + " "
                        + views.get(i).text(1) + "\n");
            }
        }
        return text.toString();
    }

    /** Returns the opening of a table whose columns are given without "_rln". */
    public static String header(String name, String columns) {
        return "\n# version 30001\n\ndata_" + name + "\n\nloop_\n_rln" + columns.replace(" ", "\n_rln") + "\n";
    }
}
