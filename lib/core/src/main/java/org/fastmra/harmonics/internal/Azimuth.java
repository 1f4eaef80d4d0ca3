package org.fastmra.harmonics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.internal.simd.LinearMap;

/**
 * The real Fourier series along α or γ, where order m stands for cos mθ and order −m for sin mθ. If 4 divides the
 * number of steps, the angles θ, π + θ, −θ and π − θ share their products: the four kinds of order (cosine or sine,
 * even or odd) are summed apart on a quarter of the circle, and a butterfly gives the rest.
 */
record Azimuth(int steps) {
    boolean isFolded() {
        return steps % 4 == 0;
    }

    /** Returns the angle of a step, in the order that the butterfly leaves them. */
    double angle(int step) {
        int run = isFolded() ? steps / 4 : steps;
        double angle = (step % run + 0.5) * 2 * Math.PI / steps;
        return switch (step / run) {
            case 0 -> angle;
            case 1 -> Math.PI + angle;
            case 2 -> -angle;
            default -> Math.PI - angle;
        };
    }

    /**
     * Returns the sums before the butterfly, from row {@code zeroRow + m} for orders up to the degree, to row {@code
     * step * stepStride}.
     */
    List<LinearMap.Part> parts(int degree, int zeroRow, int stepStride) {
        int kinds = isFolded() ? 4 : 1;
        int run = steps / kinds;
        List<LinearMap.Part> parts = new ArrayList<>();
        for (int k = 0; k < kinds; k++) {
            int kind = k;
            int[] orders = IntStream.rangeClosed(-degree, degree)
                    .filter(m -> kinds == 1 || (m < 0 ? 2 : 0) + Math.abs(m) % 2 == kind)
                    .toArray();
            parts.add(LinearMap.Part.of(
                    LinearMap.rows(kind * run * stepStride, run, stepStride),
                    Arrays.stream(orders).map(m -> zeroRow + m).toArray(),
                    (step, p) -> wave(orders[p], angle(step))));
        }
        return parts;
    }

    private static double wave(int order, double angle) {
        return order < 0 ? Math.sin(-order * angle) : Math.cos(order * angle);
    }
}
