package org.fastmra.imaging.internal;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The constant that a hard mask, or the edge of a tomogram, has left in part of a box. If the rest lies at another level,
 * the step between them is the same in every particle, and would be aligned in place of the molecule.
 */
final class Padding {
    /** A molecule with no noise fades into its background; a cut leaves at least this share of the step standing. */
    private static final double ABRUPT = 0.75;

    private Padding() {}

    /** Moves a cube's padding, if it has any, to the mean of the voxels that touch it. */
    static void level(float[] voxels, int box) {
        int last = voxels.length - 1;
        // Every face has one of the edges that meet in these two corners.
        for (int step : new int[] {1, box, box * box, -1, -box, -box * box}) {
            int corner = step > 0 ? 0 : last;
            if (IntStream.range(1, box).allMatch(i -> voxels[corner + i * step] == voxels[corner])) {
                level(voxels, box, voxels[corner]);
                return;
            }
        }
    }

    private static void level(float[] voxels, int box, float padding) {
        DoubleSummaryStatistics rest = new DoubleSummaryStatistics();
        for (float value : voxels) {
            if (value != padding) {
                rest.accept(value);
            }
        }
        float shore = shore(voxels, box, padding);
        // A box of just two values is a shape.
        if (rest.getMin() < rest.getMax() && (shore - padding) / (rest.getAverage() - padding) > ABRUPT) {
            for (int i = 0; i < voxels.length; i++) {
                voxels[i] = voxels[i] == padding ? shore : voxels[i];
            }
        }
    }

    private static float shore(float[] voxels, int box, float padding) {
        double sum = 0;
        int count = 0;
        for (int step = 1; step < voxels.length; step *= box) {
            for (int first = 0; first < voxels.length; first += step * box) {
                for (int i = first; i < first + step * (box - 1); i++) {
                    if ((voxels[i] == padding) != (voxels[i + step] == padding)) {
                        sum += voxels[i] == padding ? voxels[i + step] : voxels[i];
                        count++;
                    }
                }
            }
        }
        return count == 0 ? padding : (float) (sum / count);
    }
}
