package org.fastmra.volume;

import java.util.ArrayList;
import java.util.List;
import org.fastmra.harmonics.internal.SphericalHarmonics;

/**
 * The grid points with no negative coordinate, shell by shell. A real harmonic is even or odd along each axis, so its
 * value at one of these points serves all eight mirror images, and a radial function's value serves a whole shell.
 */
final class Octant {
    private Octant() {}

    record Point(int x, int y, int z) {
        /** Fills {@code out} with the harmonics of this direction; the origin counts as the z axis. */
        void harmonics(int bandlimit, double[] out) {
            double length = Math.sqrt(x * x + y * y + z * z);
            if (length == 0) {
                SphericalHarmonics.evaluate(bandlimit, 0, 0, 1, out);
            } else {
                SphericalHarmonics.evaluate(bandlimit, x / length, y / length, z / length, out);
            }
        }
    }

    /** Returns the points of this squared length whose coordinates are {@code limit} or less. */
    static List<Point> shell(int squaredLength, int limit) {
        List<Point> points = new ArrayList<>();
        for (int z = 0; z <= limit && z * z <= squaredLength; z++) {
            for (int y = 0; y <= limit && y * y + z * z <= squaredLength; y++) {
                int rest = squaredLength - y * y - z * z;
                int x = (int) Math.sqrt(rest);
                if (x * x == rest && x <= limit) {
                    points.add(new Point(x, y, z));
                }
            }
        }
        return points;
    }

    /** Returns each harmonic's parity: bits 0, 1 and 2 are set where it is odd in x, y and z. */
    static int[] parities(int bandlimit) {
        int[] parities = new int[(bandlimit + 1) * (bandlimit + 1)];
        for (int l = 0; l <= bandlimit; l++) {
            for (int m = -l; m <= l; m++) {
                int oddY = m < 0 ? 1 : 0;
                int oddX = (m + oddY) & 1;
                int oddZ = (l + m) & 1;
                parities[l * l + l + m] = oddX | oddY << 1 | oddZ << 2;
            }
        }
        return parities;
    }
}
