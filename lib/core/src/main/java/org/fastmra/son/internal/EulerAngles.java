package org.fastmra.son.internal;

import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.linalg.internal.Matrix;

/**
 * A rotation in n dimensions as n(n − 1)/2 turns in neighbouring planes: (G_0 … G_{n−2}) (G_0 … G_{n−3}) … (G_0), where
 * G_p turns axis p towards axis p + 1. The first bracket places the last axis, and so on.
 */
public final class EulerAngles {
    private EulerAngles() {}

    /** Returns the p of each angle in turn. */
    static int[] planes(int dimension) {
        return IntStream.range(1, dimension)
                .flatMap(bracket -> IntStream.range(0, dimension - bracket))
                .toArray();
    }

    /** The orthogonal factor of a Gaussian matrix follows the Haar measure. */
    public static double[] random(int dimension, Random random) {
        return of(Matrix.gaussian(dimension, dimension, random));
    }

    /** Returns the angles of a rotation, or of the rotation Q in any matrix's QL decomposition. */
    static double[] of(Matrix matrix) {
        double[][] rest = matrix.toArray();
        double[] angles = new double[rest.length * (rest.length - 1) / 2];
        int at = 0;
        for (int column = rest.length - 1; column > 0; column--) {
            for (int p = 0; p < column; p++) {
                angles[at] = Math.atan2(-rest[p][column], rest[p + 1][column]);
                turn(rest[p], rest[p + 1], -angles[at++]);
            }
        }
        return angles;
    }

    public static Matrix matrix(int dimension, double[] angles) {
        double[][] rows = Matrix.identity(dimension).toArray();
        int[] planes = planes(dimension);
        for (int i = angles.length - 1; i >= 0; i--) {
            turn(rows[planes[i]], rows[planes[i] + 1], angles[i]);
        }
        return Matrix.of(rows);
    }

    /** Tells a rotation from a mirror, or from a matrix that is not orthogonal to single precision. */
    public static boolean isRotation(Matrix matrix) {
        return matrix(matrix.rows(), of(matrix)).minus(matrix).energy() < 1e-10;
    }

    /** Returns the rotation that turns one axis towards another. */
    static Matrix inPlane(int dimension, int from, int to, double angle) {
        double[][] rows = Matrix.identity(dimension).toArray();
        turn(rows[from], rows[to], angle);
        return Matrix.of(rows);
    }

    private static void turn(double[] from, double[] to, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int j = 0; j < from.length; j++) {
            double turned = cos * from[j] - sin * to[j];
            to[j] = cos * to[j] + sin * from[j];
            from[j] = turned;
        }
    }
}
