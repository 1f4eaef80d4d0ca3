package org.fastmra.notebook.internal.figure;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;

/** A shaded view of the surface on which a volume reaches a level, made by casting parallel rays. */
final class Surface {
    private static final int MAX_STEPS = 256;
    private static final int MAX_SAMPLES_AN_AXIS = 64;
    private static final double AZIMUTH = Math.toRadians(30);
    private static final double ELEVATION = Math.toRadians(25);
    // The camera's axes in the volume's, a right-handed set so that the hand of a molecule is kept; z points up.
    private static final double[] RIGHT = {Math.cos(AZIMUTH), Math.sin(AZIMUTH), 0};
    private static final double[] UP = {
        -Math.sin(AZIMUTH) * Math.sin(ELEVATION), Math.cos(AZIMUTH) * Math.sin(ELEVATION), Math.cos(ELEVATION)
    };
    private static final double[] TOWARDS = {
        Math.sin(AZIMUTH) * Math.cos(ELEVATION), -Math.cos(AZIMUTH) * Math.cos(ELEVATION), Math.sin(ELEVATION)
    };
    private static final double[] LIGHT = {-0.40, 0.50, 0.77};
    private static final double[] TINT = {150, 196, 232};

    private final Volume volume;
    private final int[] sizes;
    private final double[] voxelsAUnit = new double[3];
    private final int steps;
    private final double background;
    private final double level;

    /** Below the background, it is the hollows that have a surface. */
    private final int sign;

    private final double reach;

    Surface(Volume volume) {
        this(volume, Double.NaN);
    }

    /** Takes NaN for the usual {@link #level()}. */
    Surface(Volume volume, double chosen) {
        this.volume = volume;
        this.sizes = new int[] {volume.sizeX(), volume.sizeY(), volume.sizeZ()};
        double[] voxel = volume.voxelSize();
        double side = Math.max(sizes[0] * voxel[0], Math.max(sizes[1] * voxel[1], sizes[2] * voxel[2]));
        Arrays.setAll(voxelsAUnit, axis -> side / voxel[axis]);
        this.steps = Math.min(MAX_STEPS, 2 * Arrays.stream(sizes).max().orElseThrow());
        double[] sample = sample();
        this.background = Arrays.stream(sample).average().orElse(0);
        double spread = Math.sqrt(Arrays.stream(sample)
                .map(value -> (value - background) * (value - background))
                .average()
                .orElse(0));
        double top = Arrays.stream(sample).max().orElse(0);
        double usual = top > background ? Math.min(background + 2 * spread, (background + top) / 2) : Double.NaN;
        this.level = Double.isNaN(chosen) ? usual : chosen;
        this.sign = level < background ? -1 : 1;
        this.reach = reach();
    }

    /** Returns the radius of a ball beyond which nothing reaches the level, with room for a ray's last step outside. */
    private double reach() {
        double squared = 0;
        for (int z = 0; z < sizes[2]; z++) {
            for (int y = 0; y < sizes[1]; y++) {
                for (int x = 0; x < sizes[0]; x++) {
                    if (sign * voxel(x, y, z) >= sign * level) {
                        squared = Math.max(squared, furthest(0, x) + furthest(1, y) + furthest(2, z));
                    }
                }
            }
        }
        return Math.sqrt(squared) + 1.0 / steps;
    }

    /** Returns the squared distance from the centre, along an axis, at which a voxel's interpolation ends. */
    private double furthest(int axis, int index) {
        double distance = (Math.abs(index - (sizes[axis] >> 1)) + 1) / voxelsAUnit[axis];
        return distance * distance;
    }

    /** Returns two standard deviations above the mean, or less if little lies there; NaN for a constant volume. */
    double level() {
        return level;
    }

    BufferedImage image(int pixels) {
        var image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < pixels; row++) {
            Checks.notInterrupted();
            for (int column = 0; column < pixels; column++) {
                image.setRGB(column, row, cast((column + 0.5) / pixels - 0.5, 0.5 - (row + 0.5) / pixels));
            }
        }
        return image;
    }

    /** Follows the ray through (u, v) from the front of the box to its back. The box's longest side is 1. */
    private int cast(double u, double v) {
        double step = 1.0 / steps;
        double before = background;
        for (double depth = 0.75; depth > -0.75; depth -= step) {
            double value = u * u + v * v + depth * depth > reach * reach ? background : at(u, v, depth);
            if (sign * value >= sign * level) {
                return shade(u, v, depth + step * (value - level) / (value - before));
            }
            before = value;
        }
        return 0xffffff;
    }

    private int shade(double u, double v, double depth) {
        double h = 1.0 / steps;
        double nu = at(u - h, v, depth) - at(u + h, v, depth);
        double nv = at(u, v - h, depth) - at(u, v + h, depth);
        double nw = at(u, v, depth - h) - at(u, v, depth + h);
        double facing = sign * (nu * LIGHT[0] + nv * LIGHT[1] + nw * LIGHT[2]) / Math.sqrt(nu * nu + nv * nv + nw * nw);
        double lit = facing > 0 ? facing : 0;
        double brightness = (0.3 + 0.7 * lit) * Math.min(1, 0.88 + 0.6 * depth);
        int rgb = 0;
        for (double channel : TINT) {
            rgb = rgb << 8 | (int) Math.min(255, channel * brightness + 45 * Math.pow(lit, 24));
        }
        return rgb;
    }

    /** Interpolates linearly along each axis. */
    private double at(double u, double v, double depth) {
        double x = index(0, u, v, depth);
        double y = index(1, u, v, depth);
        double z = index(2, u, v, depth);
        if (x <= -1 || y <= -1 || z <= -1 || x >= sizes[0] || y >= sizes[1] || z >= sizes[2]) {
            return background;
        }
        int i = (int) Math.floor(x);
        int j = (int) Math.floor(y);
        int k = (int) Math.floor(z);
        double near = mix(alongX(i, j, k, x - i), alongX(i, j + 1, k, x - i), y - j);
        double far = mix(alongX(i, j, k + 1, x - i), alongX(i, j + 1, k + 1, x - i), y - j);
        return mix(near, far, z - k);
    }

    private double index(int axis, double u, double v, double depth) {
        return (sizes[axis] >> 1) + (u * RIGHT[axis] + v * UP[axis] + depth * TOWARDS[axis]) * voxelsAUnit[axis];
    }

    private double alongX(int x, int y, int z, double share) {
        return mix(voxel(x, y, z), voxel(x + 1, y, z), share);
    }

    private static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }

    private double voxel(int x, int y, int z) {
        boolean inside = x >= 0 && y >= 0 && z >= 0 && x < sizes[0] && y < sizes[1] && z < sizes[2];
        double value = inside ? volume.get(x, y, z) : background;
        return Double.isFinite(value) ? value : background;
    }

    private double[] sample() {
        return spaced(2)
                .boxed()
                .flatMapToDouble(z ->
                        spaced(1).boxed().flatMapToDouble(y -> spaced(0).mapToDouble(x -> volume.get(x, y, z))))
                .filter(Double::isFinite)
                .toArray();
    }

    private IntStream spaced(int axis) {
        int stride = (sizes[axis] + MAX_SAMPLES_AN_AXIS - 1) / MAX_SAMPLES_AN_AXIS;
        return IntStream.iterate(0, i -> i < sizes[axis], i -> i + stride);
    }
}
