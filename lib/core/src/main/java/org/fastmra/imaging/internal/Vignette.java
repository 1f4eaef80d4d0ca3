package org.fastmra.imaging.internal;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * RELION fades each tilt image to zero over the outer 5 pixels of its inscribed circle. An off-centre molecule is then
 * dimmer on one side, which a search would align in place of its own asymmetry. The fading scales signal and noise
 * alike, so it can be divided out.
 */
final class Vignette {
    private static final double EDGE = 5;

    /** Pixels that kept less than this are left as they are, since rounding may be most of them. */
    private static final double LEAST = 0.003;

    /** Under any other mask, the division would leave the edge this many times the mean square within it, or more. */
    private static final double EXCESS = 3;

    /** The reciprocal of the mask: 1 within its edge, and 0 outside. */
    private final float[] gains;

    Vignette(int box) {
        gains = new float[box * box];
        int centre = box / 2;
        for (int i = 0; i < gains.length; i++) {
            int row = i / box;
            double depth = (centre - Math.hypot(i % box - centre, row - centre)) / EDGE;
            double mask = Math.pow(Math.sin(Math.PI / 2 * Math.max(0, Math.min(1, depth))), 2);
            gains[i] = (float) (mask > LEAST ? 1 / mask : 0);
        }
    }

    /** Restores a stack of images in place, if it has this mask. */
    void undo(float[] pixels) {
        if (isIn(pixels)) {
            for (int first = 0; first < pixels.length; first += gains.length) {
                for (int i = 0; i < gains.length; i++) {
                    pixels[first + i] *= gains[i];
                }
            }
        }
    }

    private boolean isIn(float[] pixels) {
        if (pixels[0] != 0) {
            return false;
        }
        double[] squares = new double[gains.length];
        for (int first = 0; first < pixels.length; first += gains.length) {
            for (int i = 0; i < gains.length; i++) {
                double restored = (double) pixels[first + i] * gains[i];
                squares[i] += restored * restored;
            }
        }
        return mean(squares, gain -> gain > 1) < EXCESS * mean(squares, gain -> gain == 1);
    }

    private double mean(double[] squares, DoublePredicate ofGain) {
        return IntStream.range(0, gains.length)
                .filter(i -> ofGain.test(gains[i]))
                .mapToDouble(i -> squares[i])
                .average()
                .orElse(0);
    }
}
