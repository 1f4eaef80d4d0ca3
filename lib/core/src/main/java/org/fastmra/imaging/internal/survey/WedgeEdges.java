package org.fastmra.imaging.internal.survey;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Puts the edges of a wedge where the power has fallen by half. A mask, or cutting the box out of its tomogram, blurs
 * them and leaves a tail, so in logarithms the step of an empty wedge lies too far out.
 */
final class WedgeEdges {
    /** The degrees inside an edge that are looked at: too few for dose or thickness to matter. */
    private static final int REACH = 14;

    /** The outermost degrees of those, which are not taken for the full power. */
    private static final int BLUR = 6;

    /** The degrees on each side of a tilt whose powers are compared. */
    private static final int SIDE = 8;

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
        return new Wedge(-edges.edge(-1, wedge.min()), edges.edge(1, wedge.max()), wedge.axis());
    }

    private static double mean(float[] values, IntPredicate where) {
        return IntStream.range(0, values.length)
                .filter(where)
                .mapToDouble(k -> values[k])
                .average()
                .orElse(0);
    }

    private int edge(int sign, double tilt) {
        return halfPower(sign, steepest(sign, (int) (sign * tilt)));
    }

    /** Returns the tilt up to a rough edge, on the side of this sign, after which the power falls by the most times. */
    private int steepest(int sign, int rough) {
        int best = rough;
        double most = 0;
        for (int tilt = rough; tilt >= SIDE; tilt--) {
            double fall = power(sign, tilt - SIDE, tilt) / power(sign, tilt, tilt + SIDE);
            if (fall > most) {
                most = fall;
                best = tilt;
            }
        }
        return most > Math.exp(DEEP) ? best : rough;
    }

    /** Moves an edge inwards, past the tilts that have less than half of the power near it. */
    private int halfPower(int sign, int rough) {
        double half = power(sign, rough - REACH, rough - BLUR) / 2;
        int best = rough;
        double most = 0;
        double lack = 0;
        for (int tilt = rough; tilt > Math.max(rough / 2, rough - REACH); tilt--) {
            lack += counts[RIGHT_ANGLE + sign * tilt] * half - sums[RIGHT_ANGLE + sign * tilt];
            if (lack > most) {
                most = lack;
                best = tilt - 1;
            }
        }
        return best;
    }

    /** Returns the mean beyond one tilt and up to another; NaN if no frequency lies there. */
    private double power(int sign, int after, int last) {
        double count = 0;
        double sum = 0;
        for (int tilt = after + 1; tilt <= Math.min(last, RIGHT_ANGLE); tilt++) {
            count += counts[RIGHT_ANGLE + sign * tilt];
            sum += sums[RIGHT_ANGLE + sign * tilt];
        }
        return sum / count;
    }
}
