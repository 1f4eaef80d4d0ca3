package org.fastmra.tomo;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.fastmra.harmonics.internal.SphericalHarmonics;

/**
 * The integer wave vectors below the Nyquist limit of a working grid, in shells of exactly equal length. Of each pair
 * ±k only one is listed, as the density is real. Zero is left out: a subtomogram's mean is arbitrary.
 */
final class Frequencies {
    private final int size;
    private final int[][] vectors;
    private final List<Shell> shells = new ArrayList<>();

    /** The wave vectors from {@code first} to {@code end} exclusive, all of this length. */
    record Shell(double length, int first, int end) {
        int count() {
            return end - first;
        }

        double sum(double[] values) {
            double sum = 0;
            for (int i = first; i < end; i++) {
                sum += values[i];
            }
            return sum;
        }
    }

    Frequencies(int size) {
        this.size = size;
        int limit = limit();
        TreeMap<Integer, List<int[]>> byLength = new TreeMap<>();
        for (int z = -limit; z <= limit; z++) {
            for (int y = -limit; y <= limit; y++) {
                for (int x = y > 0 || (y == 0 && z > 0) ? 0 : 1; x <= limit; x++) {
                    int squared = x * x + y * y + z * z;
                    if (4 * squared < size * size) {
                        byLength.computeIfAbsent(squared, key -> new ArrayList<>())
                                .add(new int[] {x, y, z});
                    }
                }
            }
        }
        List<int[]> all = new ArrayList<>();
        byLength.forEach((squared, members) -> {
            shells.add(new Shell(Math.sqrt(squared), all.size(), all.size() + members.size()));
            all.addAll(members);
        });
        vectors = all.toArray(int[][]::new);
    }

    /** Returns the voxels along an axis of the working grid. */
    int size() {
        return size;
    }

    /** Returns the largest component of any wave vector. */
    int limit() {
        return (size - 1) / 2;
    }

    int count() {
        return vectors.length;
    }

    /** Returns (x, y, z), with x ≥ 0. The array is shared. */
    int[] vector(int index) {
        return vectors[index];
    }

    List<Shell> shells() {
        return shells;
    }

    /** Returns the harmonics of each direction of a shell, as {@code [member][l² + l + m]}. */
    double[][] harmonics(Shell shell, int bandlimit) {
        double[][] values = new double[shell.count()][(bandlimit + 1) * (bandlimit + 1)];
        double length = shell.length();
        for (int i = 0; i < values.length; i++) {
            int[] k = vectors[shell.first() + i];
            SphericalHarmonics.evaluate(bandlimit, k[0] / length, k[1] / length, k[2] / length, values[i]);
        }
        return values;
    }
}
