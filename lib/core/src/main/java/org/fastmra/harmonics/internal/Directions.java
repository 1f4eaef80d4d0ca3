package org.fastmra.harmonics.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.linalg.internal.Matrix;

/** Points that cover the sphere evenly, and functions on it that are given by their harmonics. */
public final class Directions {
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private Directions() {}

    /** Returns the unit vectors of a Fibonacci lattice. */
    public static List<double[]> even(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double z = (2.0 * i + 1) / count - 1;
                    double ring = Math.sqrt(1 - z * z);
                    return new double[] {ring * Math.cos(GOLDEN_ANGLE * i), ring * Math.sin(GOLDEN_ANGLE * i), z};
                })
                .toList();
    }

    /** Returns a row of harmonics for each unit vector. */
    public static Matrix harmonics(int bandlimit, List<double[]> directions) {
        double[][] rows = new double[directions.size()][(bandlimit + 1) * (bandlimit + 1)];
        for (int i = 0; i < rows.length; i++) {
            double[] direction = directions.get(i);
            SphericalHarmonics.evaluate(bandlimit, direction[0], direction[1], direction[2], rows[i]);
        }
        return Matrix.of(rows);
    }
}
