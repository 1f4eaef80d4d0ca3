package org.fastmra.so3.internal.bispectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The Clebsch–Gordan coefficients that couple real harmonics of degrees a and b to degree a + b. They have orthonormal
 * rows, and coupling two turned vectors gives the turned coupling.
 */
final class Coupling {
    /** A coefficient that is not zero, with its rows within the bands of degrees a and b. */
    record Term(int left, int right, double weight) {}

    private final List<List<Term>> rows;

    Coupling(int a, int b) {
        int l = a + b;
        rows = Stream.<List<Term>>generate(ArrayList::new).limit(2L * l + 1).toList();
        for (int m1 = -a; m1 <= a; m1++) {
            for (int m2 = -b; m2 <= b; m2++) {
                // Negative orders are sines. A product of a sine and a cosine holds only sines, any other only cosines.
                int sign = (m1 < 0) == (m2 < 0) ? 1 : -1;
                int i = Math.abs(m1);
                int j = Math.abs(m2);
                int sum = sign * (i + j);
                int difference = sign * Math.abs(i - j);
                rows.get(l + sum).add(new Term(a + m1, b + m2, azimuthal(m1, m2, sum) * complex(a, i, b, j)));
                if (i > 0 && j > 0 && (difference != 0 || sign > 0)) {
                    // The harmonics here have no Condon–Shortley sign, and the complex coefficients assume one.
                    double phase = Math.min(i, j) % 2 == 0 ? 1 : -1;
                    double weight = phase * azimuthal(m1, m2, difference) * complex(a, i, b, -j);
                    rows.get(l + difference).add(new Term(a + m1, b + m2, weight));
                }
            }
        }
    }

    /** Returns the terms of one row of degree a + b. */
    List<Term> terms(int row) {
        return rows.get(row);
    }

    /** Couples a vector of degree a with one of degree b. */
    double[] apply(double[] left, double[] right) {
        double[] coupled = new double[rows.size()];
        for (int row = 0; row < coupled.length; row++) {
            for (Term term : rows.get(row)) {
                coupled[row] += term.weight() * left[term.left()] * right[term.right()];
            }
        }
        return coupled;
    }

    /** ⟨a m₁, b m₂ | a + b, m₁ + m₂⟩, which has a closed form at the top degree. */
    private static double complex(int a, int m1, int b, int m2) {
        return Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(2 * a, a + m1)
                * CombinatoricsUtils.binomialCoefficientDouble(2 * b, b + m2)
                / CombinatoricsUtils.binomialCoefficientDouble(2 * (a + b), a + b + m1 + m2));
    }

    /** The mean over the azimuth of three of 1, √2 cos mφ and √2 sin |m|φ, for orders at which it is not zero. */
    private static double azimuthal(int m1, int m2, int m) {
        if (m1 == 0 || m2 == 0 || m == 0) {
            return 1;
        }
        // Only sin iφ · sin jφ · cos (i + j)φ is negative.
        int highest = Math.max(m1, Math.max(m2, m));
        int lowest = Math.min(m1, Math.min(m2, m));
        return lowest < 0 && highest > -lowest ? -Math.sqrt(0.5) : Math.sqrt(0.5);
    }
}
