package org.fastmra.notebook.internal.figure;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fastmra.volume.Volume;

/** The plane of a volume through its centre voxel, with the second axis upwards. Voxels are shown, not smoothed. */
record Slice(int width, int height, double[] values, double aspect) {
    /** Viewers blur a small image when they enlarge it, so each voxel is repeated up to about this size. */
    private static final int PIXELS = 400;

    /** The values that are black and white. */
    record Greys(double black, double white) {
        static Greys spanning(List<Slice> slices) {
            DoubleSummaryStatistics range = slices.stream()
                    .flatMapToDouble(slice -> Arrays.stream(slice.values()))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return new Greys(range.getMin(), range.getMax());
        }

        /** Lets one value in 200 saturate at each end, so that a few spikes of noise do not grey out the rest. */
        static Greys clipping(Slice slice) {
            double[] sorted = Arrays.stream(slice.values())
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            int skipped = sorted.length / 200;
            return skipped > 0 && sorted[skipped] < sorted[sorted.length - 1 - skipped]
                    ? new Greys(sorted[skipped], sorted[sorted.length - 1 - skipped])
                    : spanning(List.of(slice));
        }

        int rgb(double value) {
            if (!Double.isFinite(value)) {
                return 0xd55e00;
            }
            double share = white > black ? (value - black) / (white - black) : 0.5;
            return (int) Math.round(255 * Math.max(0, Math.min(1, share))) * 0x010101;
        }
    }

    /** Returns the slice at right angles to an axis: 0 for x, 1 for y, 2 for z. */
    static Slice across(Volume volume, int axis) {
        int[] sizes = {volume.sizeX(), volume.sizeY(), volume.sizeZ()};
        int right = axis == 0 ? 1 : 0;
        int up = axis == 2 ? 1 : 2;
        int[] at = {sizes[0] / 2, sizes[1] / 2, sizes[2] / 2};
        double[] values = new double[sizes[right] * sizes[up]];
        for (int i = 0; i < values.length; i++) {
            at[right] = i % sizes[right];
            at[up] = sizes[up] - 1 - i / sizes[right];
            values[i] = volume.get(at[0], at[1], at[2]);
        }
        double[] voxel = volume.voxelSize();
        return new Slice(sizes[right], sizes[up], values, sizes[right] * voxel[right] / (sizes[up] * voxel[up]));
    }

    /** Paints in the middle of a square, keeping the proportions. */
    void paint(Graphics2D g, Greys greys, int x, int y, int side) {
        int repeat = Math.max(1, PIXELS / Math.max(width, height));
        var image = new BufferedImage(width * repeat, height * repeat, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < image.getWidth(); column++) {
                image.setRGB(column, row, greys.rgb(values[row / repeat * width + column / repeat]));
            }
        }
        int across = (int) Math.max(1, Math.round(side * Math.min(1, aspect)));
        int down = (int) Math.max(1, Math.round(side / Math.max(1, aspect)));
        g.drawImage(image, x + (side - across) / 2, y + (side - down) / 2, across, down, null);
    }
}
