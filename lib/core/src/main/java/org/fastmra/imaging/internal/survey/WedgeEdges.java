package org.fastmra.imaging.internal.survey;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Puts the edges of a wedge where the power has fallen by half. A mask, or cutting the box out of its tomogram, blurs
 * them, and in logarithms the step of an empty wedge then lies several degrees too far out.
 */
final class WedgeEdges {
    /** The degrees inside an edge that are looked at: too few for dose or thickness to matter. */
    private static final int REACH = 14;

    /** The outermost degrees of those, which are not taken for the full power. */
    private static final int BLUR = 6;

    /** A wedge must be weaker by this logarithm. Blur does not move a smaller step. */
    private static final double DEEP = 1;

    private static final int RIGHT_ANGLE = 90;

    /** The number of frequencies at each tilt from −90°, and their power over that of their rings' measured parts. */
    private final double[] counts = new double[2 * RIGHT_ANGLE + 1];

    private final double[] sums = new double[counts.length];

    private WedgeEdges(Wedge wedge, float[] contrast, Rings rings, int[] tilt) {
        double[] members = new double[rings.sizes().length];
        double[] totals = new double[members.length];
        for (int k = 0; k < contrast.length; k++) {
            if (wedge.measures(tilt[k])) {
                members[rings.ring()[k]]++;
                totals[rings.ring()[k]] += contrast[k];
            }
        }
        for (int k = 0; k < contrast.length; k++) {
            int ring = rings.ring()[k];
            if (members[ring] > 0) {
                counts[RIGHT_ANGLE + tilt[k]]++;
                sums[RIGHT_ANGLE + tilt[k]] += Math.exp(contrast[k] - totals[ring] / members[ring]);
            }
        }
    }

    /** Takes the rings about the wedge's axis, and each frequency's tilt in whole degrees. */
    static Wedge sharpened(Wedge wedge, float[] contrast, Rings rings, int[] tilt) {
        double step = mean(contrast, k -> wedge.measures(tilt[k])) - mean(contrast, k -> !wedge.measures(tilt[k]));
        if (step < DEEP) {
            return wedge;
        }
        WedgeEdges edges = new WedgeEdges(wedge, contrast, rings, tilt);
        return new Wedge(-edges.edge(-1, (int) -wedge.min()), edges.edge(1, (int) wedge.max()), wedge.axis());
    }

    private static double mean(float[] values, IntPredicate where) {
        return IntStream.range(0, values.length).filter(where).mapToDouble(k -> values[k]).average().orElse(0);
    }

    /** Moves an edge on the side of this sign inwards, past the tilts that have less than half of the power near it. */
    private int edge(int sign, int rough) {
        double count = 0;
        double sum = 0;
        for (int tilt = rough - BLUR; tilt > rough - REACH; tilt--) {
            count += counts[RIGHT_ANGLE + sign * tilt];
            sum += sums[RIGHT_ANGLE + sign * tilt];
        }
        int best = rough;
        double most = 0;
        double lack = 0;
        for (int tilt = rough; tilt > rough - REACH; tilt--) {
            lack += counts[RIGHT_ANGLE + sign * tilt] * sum / count / 2 - sums[RIGHT_ANGLE + sign * tilt];
            if (lack > most) {
                most = lack;
                best = tilt - 1;
            }
        }
        return best;
    }
}
