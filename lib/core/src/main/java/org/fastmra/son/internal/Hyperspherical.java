package org.fastmra.son.internal;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Group;

/**
 * Real hyperspherical harmonics, of mean square 1 on the sphere. Each is one of degree k in the first n − 1 variables,
 * times a Gegenbauer polynomial of degree l − k in the last. In three dimensions they are those of {@code BallSignal}.
 */
final class Hyperspherical {
    private Hyperspherical() {}

    /** Returns each degree's harmonic polynomials at a point, which need not lie on the sphere. */
    static double[][] at(double[] point, int bandlimit) {
        double[][] values = onTheCircle(point[0], point[1], bandlimit);
        double square = point[0] * point[0] + point[1] * point[1];
        for (int n = 3; n <= point.length; n++) {
            square += point[n - 1] * point[n - 1];
            values = lifted(values, n, point[n - 1], square);
        }
        return values;
    }

    /** √2 times the imaginary and the real part of (x + iy)^l. */
    private static double[][] onTheCircle(double x, double y, int bandlimit) {
        double[][] values = new double[bandlimit + 1][];
        values[0] = new double[] {1};
        double[] power = {0, Math.sqrt(2)};
        for (int l = 1; l <= bandlimit; l++) {
            power = new double[] {x * power[0] + y * power[1], x * power[1] - y * power[0]};
            values[l] = power;
        }
        return values;
    }

    /** Adds variable number n, given its value and the squared radius with it. */
    private static double[][] lifted(double[][] lower, int n, double last, double square) {
        Group group = new Group(n);
        double[][] values = new double[lower.length][];
        Arrays.setAll(values, l -> new double[group.orders(l)]);
        double first = 1;
        int offset = 0;
        for (int k = 0; k < lower.length; k++) {
            double lambda = k + (n - 2) / 2.0;
            first *= k == 0 ? 1 : Math.sqrt(lambda / (lambda - 0.5));
            double polynomial = first;
            double before = 0;
            for (int l = k; l < lower.length; l++) {
                for (int i = 0; i < lower[k].length; i++) {
                    // Three dimensions have their sines before the middle row, and their cosines after it.
                    values[l][n == 3 ? l + (2 * i - 1) * k : offset + i] = polynomial * lower[k][i];
                }
                double next =
                        (last * polynomial - coupling(l - k, lambda) * square * before) / coupling(l - k + 1, lambda);
                before = polynomial;
                polynomial = next;
            }
            offset += lower[k].length;
        }
        return values;
    }

    /** a_j in the recurrence of the orthonormal Gegenbauer polynomials, u p_j = a_{j+1} p_{j+1} + a_j p_{j−1}. */
    private static double coupling(int j, double lambda) {
        return j == 0 ? 0 : Math.sqrt(j * (j + 2 * lambda - 1) / ((j + lambda) * (j + lambda - 1))) / 2;
    }
}
