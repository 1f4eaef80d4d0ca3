package org.fastmra.volume;

import java.util.Arrays;
import org.fastmra.volume.internal.LineMap;
import org.fastmra.volume.internal.Voxels;
import org.jtransforms.dht.DoubleDHT_1D;

/** Shifts, low-pass filters and masks, on a grid of any shape. Each returns new voxels, x fastest. */
final class Filters {
    private Filters() {}

    /** Multiplies the transform by e^(−2πi k·t / N). An even axis's last frequency keeps only its cosine, to stay real. */
    static float[] shifted(Volume volume, double[] offset) {
        int[] shape = shape(volume);
        LineMap[] maps = new LineMap[3];
        Arrays.setAll(maps, axis -> shift(shape[axis], offset[axis]));
        return LineMap.apply(volume, maps);
    }

    private static LineMap shift(int size, double offset) {
        if (offset == Math.rint(offset)) {
            int whole = (int) (offset % size);
            return new LineMap(size, (in, out) -> Arrays.setAll(out, i -> in[Math.floorMod(i - whole, size)]));
        }
        DoubleDHT_1D hartley = new DoubleDHT_1D(size);
        double[] cos = new double[size];
        double[] sin = new double[size];
        for (int k = 0; k < size; k++) {
            double angle = 2 * Math.PI * frequency(k, size) * offset / size;
            cos[k] = Math.cos(angle);
            sin[k] = 2 * k == size ? 0 : Math.sin(angle);
        }
        return new LineMap(size, (in, out) -> {
            hartley.forward(in);
            // The shift theorem of the Hartley transform.
            Arrays.setAll(out, k -> in[k] * cos[k] + in[(size - k) % size] * sin[k]);
            hartley.inverse(out, true);
        });
    }

    /** A filter that is even along each axis is diagonal in the product of the axes' Hartley transforms. */
    static float[] lowPassed(Volume volume, double resolution) {
        int[] shape = shape(volume);
        double[] box = new double[3];
        Arrays.setAll(box, axis -> shape[axis] * volume.voxelSize()[axis]);
        double shell = 1 / Arrays.stream(box).max().orElseThrow();
        float[] spectrum = hartley(volume, false);
        int i = 0;
        for (int z = 0; z < shape[2]; z++) {
            for (int y = 0; y < shape[1]; y++) {
                double across = Math.hypot(frequency(z, shape[2]) / box[2], frequency(y, shape[1]) / box[1]);
                for (int x = 0; x < shape[0]; x++, i++) {
                    double along = frequency(x, shape[0]) / box[0];
                    double past = (Math.sqrt(across * across + along * along) - 1 / resolution) / shell;
                    spectrum[i] *= i == 0 ? 1 : (float) fade((past + 1) / 2);
                }
            }
        }
        return hartley(Voxels.adopt(shape[0], shape[1], shape[2], spectrum), true);
    }

    private static float[] hartley(Volume volume, boolean inverse) {
        return LineMap.apply(
                volume,
                Arrays.stream(shape(volume))
                        .mapToObj(size -> {
                            DoubleDHT_1D transform = new DoubleDHT_1D(size);
                            return new LineMap(size, (in, out) -> {
                                transform.forward(in);
                                Arrays.setAll(out, k -> inverse ? in[k] / size : in[k]);
                            });
                        })
                        .toArray(LineMap[]::new));
    }

    static float[] masked(Volume volume, double radius, double edge) {
        int[] shape = shape(volume);
        float[] values = volume.values();
        int i = 0;
        for (int z = -(shape[2] / 2); z < shape[2] - shape[2] / 2; z++) {
            for (int y = -(shape[1] / 2); y < shape[1] - shape[1] / 2; y++) {
                for (int x = -(shape[0] / 2); x < shape[0] - shape[0] / 2; x++) {
                    double past = Math.sqrt(x * x + y * y + z * z) - radius;
                    values[i++] *= past <= 0 ? 1 : (float) fade(past / edge);
                }
            }
        }
        return values;
    }

    /** Falls as a cosine from 1 at 0 to 0 at 1, since a sharp edge rings. */
    private static double fade(double share) {
        return share <= 0 ? 1 : share >= 1 ? 0 : (1 + Math.cos(Math.PI * share)) / 2;
    }

    private static int frequency(int index, int size) {
        return 2 * index <= size ? index : index - size;
    }

    private static int[] shape(Volume volume) {
        return new int[] {volume.sizeX(), volume.sizeY(), volume.sizeZ()};
    }
}
