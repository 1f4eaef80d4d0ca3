package org.fastmra.imaging.internal.projection;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;

/** A molecule of Gaussian lumps, whose slices have a closed form. Lengths are in boxes. */
record Lumps(double amplitude, long seed) {
    static final int SIZE = 16;
    static final Level LEVEL = Level.fine(SIZE, 0.44);
    static final Band BAND = LEVEL.basis().band();

    private static final double WIDTH = 0.06;

    private List<double[]> centres() {
        Random random = new Random(seed);
        return Stream.generate(() -> random.doubles(3, -0.16, 0.16).toArray())
                .limit(6)
                .toList();
    }

    float[] map() {
        float[] voxels = new float[SIZE * SIZE * SIZE];
        double scale = amplitude / Math.pow(Math.sqrt(2 * Math.PI * SIZE) * WIDTH, 3);
        for (double[] centre : centres()) {
            for (int i = 0; i < voxels.length; i++) {
                int[] at = {i % SIZE, i / SIZE % SIZE, i / SIZE / SIZE};
                Shift away = new Shift(at[0], at[1], at[2])
                        .times(1.0 / SIZE)
                        .minus(new Shift(0.5, 0.5, 0.5))
                        .minus(Shift.of(centre));
                voxels[i] += (float) (scale * Math.exp(-away.dot(away) / (2 * WIDTH * WIDTH)));
            }
        }
        return voxels;
    }

    /** Returns the transform of the turned molecule where it lies at minus the shift: real parts, then imaginary parts. */
    double[] slice(Rotation pose, Shift shift) {
        int count = BAND.count();
        double[] slice = new double[2 * count];
        for (double[] centre : centres()) {
            Shift at = Shift.of(pose.apply(centre)).minus(shift);
            for (int k = 0; k < count; k++) {
                int x = BAND.frequencies().x(k);
                int y = BAND.frequencies().y(k);
                double height = amplitude * Math.exp(-2 * Math.pow(Math.PI * WIDTH, 2) * (x * x + y * y));
                slice[k] += height * Math.cos(2 * Math.PI * (x * at.x() + y * at.y()));
                slice[count + k] -= height * Math.sin(2 * Math.PI * (x * at.x() + y * at.y()));
            }
        }
        return slice;
    }

    /** Returns an image under a filter that rises with frequency, with noise of this deviation where 1 is stated. */
    Image image(Rotation pose, Shift shift, double noise, Random random) {
        double[] slice = slice(pose, shift);
        int count = BAND.count();
        Image image = new Image(new float[count], new float[count], new float[count]);
        double steepness = random.nextDouble(0.1, 0.25);
        for (int k = 0; k < count; k++) {
            double filter = Math.sin(0.2
                    + steepness
                            * Math.hypot(
                                    BAND.frequencies().x(k), BAND.frequencies().y(k)));
            image.real()[k] = (float) (filter * (filter * slice[k] + random.nextGaussian(0, noise * Math.sqrt(0.5))));
            image.imaginary()[k] =
                    (float) (filter * (filter * slice[count + k] + random.nextGaussian(0, noise * Math.sqrt(0.5))));
            image.weights()[k] = (float) (filter * filter);
        }
        return image;
    }

    /** Returns images at uniform poses, with no shifts. */
    List<Image> images(int count, double noise) {
        Random random = new Random(3);
        return Rotation.random(count, 4).stream()
                .map(pose -> image(pose, Shift.NONE, noise, random))
                .toList();
    }

    static double logLikelihood(Image image, double[] slice) {
        int count = BAND.count();
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += 2 * (image.real()[k] * slice[k] + image.imaginary()[k] * slice[count + k])
                    - image.weights()[k] * (slice[k] * slice[k] + slice[count + k] * slice[count + k]);
        }
        return sum;
    }
}
