package org.fastmra.imaging.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Mrc;
import org.fastmra.volume.Volume;
import org.jtransforms.fft.DoubleFFT_3D;

/**
 * Subtomograms of a few blobs in noise, made with a plain FFT, with the filters and masks of real ones. Amplitudes are
 * those of the box's unitary transform, so the default noise has a variance of 1.
 */
public final class Scene {
    public static final int SIZE = 24;

    /** A function of a wave vector in cycles a box, or of a position in boxes from the centre. */
    public interface Field {
        double at(double x, double y, double z);

        default Field times(Field other) {
            return (x, y, z) -> at(x, y, z) * other.at(x, y, z);
        }

        default Field turned(Rotation rotation) {
            return (x, y, z) -> {
                double[] k = rotation.apply(new double[] {x, y, z});
                return at(k[0], k[1], k[2]);
            };
        }
    }

    private final Random random;
    private Field noise = (x, y, z) -> 1;
    private Field signal = (x, y, z) -> 0;
    private Field mask = (x, y, z) -> 1;
    private int period = SIZE;
    private double thickness = 1;
    private double background;

    public Scene(long seed) {
        random = new Random(seed);
    }

    public static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Returns the degrees of the tilt that measures a frequency, about an axis so many degrees from y. */
    public static Field tilt(double axis) {
        double cos = Math.cos(Math.toRadians(axis));
        double sin = Math.sin(Math.toRadians(axis));
        return (x, y, z) -> Math.abs(z) < 1e-9 ? 0 : Math.toDegrees(Math.atan(z / (x * cos + y * sin)));
    }

    public static Field wedge(double min, double max, double axis) {
        Field tilt = tilt(axis);
        return (x, y, z) -> tilt.at(x, y, z) < min - 1e-6 || tilt.at(x, y, z) > max + 1e-6 ? 0 : 1;
    }

    /** Returns the amplitude of noise whose power falls as (1 + k/4)^−exponent. */
    public static Field colour(double exponent) {
        return (x, y, z) -> Math.pow(1 + length(x, y, z) / 4, -exponent / 2);
    }

    public static Field ball(double radius) {
        return (x, y, z) -> length(x, y, z) < radius ? 1 : 0;
    }

    /** Returns a mask by its name. */
    public static Field window(String name) {
        return switch (name) {
            case "none" -> (x, y, z) -> 1;
            case "hard" -> ball(0.45);
            case "soft" -> (x, y, z) -> edge(length(x, y, z));
            case "tapered" -> (x, y, z) -> edge(Math.abs(x)) * edge(Math.abs(y)) * edge(Math.abs(z));
            case "padded" -> (x, y, z) -> Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))) < 0.39 ? 1 : 0;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static double edge(double distance) {
        return 0.5 + 0.5 * Math.cos(Math.PI * Math.max(0, Math.min(1, (distance - 0.35) / 0.15)));
    }

    /** Adds a molecule, each of whose blobs has this amplitude at low frequencies. */
    public Scene molecule(double amplitude) {
        signal = (x, y, z) -> amplitude * Math.exp(-(x * x + y * y + z * z) / 30);
        return this;
    }

    /** Narrows the molecule to a rod along its own z. */
    public Scene rod() {
        thickness = 0.2;
        return this;
    }

    public Scene filterNoise(Field filter) {
        noise = noise.times(filter);
        return this;
    }

    public Scene filterMolecule(Field filter) {
        signal = signal.times(filter);
        return this;
    }

    public Scene filter(Field filter) {
        return filterNoise(filter).filterMolecule(filter);
    }

    public Scene mask(Field window) {
        mask = window;
        return this;
    }

    /** Adds a constant before the mask. */
    public Scene background(double level) {
        background = level;
        return this;
    }

    /** Cuts the boxes out of larger ones, so that they are not periodic. */
    public Scene cropped() {
        period = 32;
        return this;
    }

    /** Returns a box for each pose, with x fastest. */
    private List<float[]> boxes(List<Rotation> poses) {
        double[] noises = onGrid(noise);
        double[] signals = onGrid(signal);
        DoubleFFT_3D fft = new DoubleFFT_3D(period, period, period);
        List<float[]> boxes = new ArrayList<>();
        for (Rotation pose : poses) {
            double[] values = new double[2 * noises.length];
            if (signals[0] != 0) {
                addBlobs(pose, values);
            }
            double ofSignal = Math.pow(SIZE, 1.5) / noises.length;
            double ofNoise = Math.sqrt(12.0 / noises.length);
            // Uniform draws are quicker, and the transform makes them normal.
            Arrays.setAll(
                    values,
                    i -> ofSignal * signals[i / 2] * values[i] + ofNoise * noises[i / 2] * (random.nextFloat() - 0.5));
            fft.complexInverse(values, false);
            boxes.add(cut(values));
        }
        return boxes;
    }

    private int wave(int index) {
        return Math.floorMod(index + period / 2, period) - period / 2;
    }

    private double[] onGrid(Field field) {
        double step = (double) SIZE / period;
        double[] values = new double[period * period * period];
        Arrays.setAll(values, i -> field.at(step * wave(i), step * wave(i / period), step * wave(i / period / period)));
        return values;
    }

    private void addBlobs(Rotation pose, double[] spectrum) {
        Random molecule = new Random(7);
        for (int blob = 0; blob < 8; blob++) {
            double[] at = pose.apply(new double[] {
                thickness * molecule.nextDouble(-5, 5), thickness * molecule.nextDouble(-5, 5), blob * 1.4 - 4.9
            });
            double turn = -2 * Math.PI / period;
            double[] cosX = new double[period];
            double[] sinX = new double[period];
            Arrays.setAll(cosX, x -> Math.cos(turn * wave(x) * at[0]));
            Arrays.setAll(sinX, x -> Math.sin(turn * wave(x) * at[0]));
            for (int row = 0; row < period * period; row++) {
                double angle = turn * (wave(row) * at[1] + wave(row / period) * at[2]);
                double cos = Math.cos(angle);
                double sin = Math.sin(angle);
                for (int x = 0; x < period; x++) {
                    spectrum[2 * (row * period + x)] += cos * cosX[x] - sin * sinX[x];
                    spectrum[2 * (row * period + x) + 1] += cos * sinX[x] + sin * cosX[x];
                }
            }
        }
    }

    private float[] cut(double[] values) {
        float[] box = new float[SIZE * SIZE * SIZE];
        for (int v = 0; v < box.length; v++) {
            int x = v % SIZE - SIZE / 2;
            int y = v / SIZE % SIZE - SIZE / 2;
            int z = v / SIZE / SIZE - SIZE / 2;
            int at = (Math.floorMod(z, period) * period + Math.floorMod(y, period)) * period + Math.floorMod(x, period);
            box[v] = (float)
                    ((values[2 * at] + background) * mask.at((double) x / SIZE, (double) y / SIZE, (double) z / SIZE));
        }
        return box;
    }

    /** Writes a box for each pose, named from 1000.mrc on. */
    public void write(List<Rotation> poses, Path folder) {
        List<float[]> boxes = boxes(poses);
        for (int i = 0; i < boxes.size(); i++) {
            Mrc.write(Volume.of(SIZE, SIZE, SIZE, boxes.get(i)), folder.resolve((1000 + i) + ".mrc"));
        }
    }

    /** Returns particles in random poses as they are read, with no filter and of no named tomogram. */
    public List<Samples> samples(int count) {
        return samples(Rotation.random(count, random.nextLong()), "", Rotation.identity());
    }

    public List<Samples> samples(List<Rotation> poses, String tomogram, Rotation toTomogram) {
        Frequencies frequencies = new Frequencies(SIZE, 3);
        BoxTransform transform = new BoxTransform(SIZE, frequencies);
        List<Samples> samples = new ArrayList<>();
        for (float[] box : boxes(poses)) {
            float[] ones = new float[frequencies.count()];
            Arrays.fill(ones, 1);
            Samples.Part part = new Samples.Part(0, transform.apply(box, 0, new double[3]), ones);
            samples.add(new Samples(Boxes.particle(tomogram, toTomogram), List.of(part), List.of(), 1, 0));
        }
        return samples;
    }
}
