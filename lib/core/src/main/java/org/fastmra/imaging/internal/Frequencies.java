package org.fastmra.imaging.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The integer wave vectors below the Nyquist limit of a working grid, in space or in the plane z = 0, in shells of
 * exactly equal length. Of each pair ±k only one is listed, as the density is real. Zero is left out: a particle's mean
 * is arbitrary. The list of a smaller grid is the start of a larger one's.
 */
public final class Frequencies {
    private final int size;
    private final int dimensions;
    private final short[][] components;
    private final List<Shell> shells = new ArrayList<>();

    /** Shell number {@code index}: the wave vectors from {@code first} to {@code end} exclusive, all of this length. */
    public record Shell(int index, double length, int first, int end) {
        public int count() {
            return end - first;
        }

        public double sum(double[] values) {
            double sum = 0;
            for (int i = first; i < end; i++) {
                sum += values[i];
            }
            return sum;
        }
    }

    public Frequencies(int size, int dimensions) {
        this.size = size;
        this.dimensions = dimensions;
        int[] next = new int[size * size / 4 + 1];
        forEach(k -> next[squared(k)]++);
        int count = 0;
        for (int squared = 0; squared < next.length; squared++) {
            int members = next[squared];
            next[squared] = count;
            if (members > 0) {
                shells.add(new Shell(shells.size(), Math.sqrt(squared), count, count + members));
            }
            count += members;
        }
        short[][] sorted = new short[3][count];
        forEach(k -> {
            int at = next[squared(k)]++;
            for (int axis = 0; axis < 3; axis++) {
                sorted[axis][at] = (short) k[axis];
            }
        });
        this.components = sorted;
    }

    private void forEach(Consumer<int[]> action) {
        int limit = limit();
        int depth = dimensions == 3 ? limit : 0;
        int[] k = new int[3];
        for (k[2] = -depth; k[2] <= depth; k[2]++) {
            for (k[1] = -limit; k[1] <= limit; k[1]++) {
                for (k[0] = k[1] > 0 || (k[1] == 0 && k[2] > 0) ? 0 : 1; 4 * squared(k) < size * size; k[0]++) {
                    action.accept(k);
                }
            }
        }
    }

    private static int squared(int[] k) {
        return k[0] * k[0] + k[1] * k[1] + k[2] * k[2];
    }

    /** Returns the voxels along an axis of the working grid. */
    public int size() {
        return size;
    }

    /** Returns 3 for volumes and 2 for images. */
    public int dimensions() {
        return dimensions;
    }

    /** Returns the largest component of any wave vector. */
    public int limit() {
        return (size - 1) / 2;
    }

    public int count() {
        return components[0].length;
    }

    /** Returns the first component of a wave vector, which is never negative. */
    public int x(int index) {
        return components[0][index];
    }

    public int y(int index) {
        return components[1][index];
    }

    public int z(int index) {
        return components[2][index];
    }

    public double[] vector(int index) {
        return new double[] {x(index), y(index), z(index)};
    }

    /** Returns the product of a wave vector with a direction. */
    public double along(int index, double[] direction) {
        return x(index) * direction[0] + y(index) * direction[1] + z(index) * direction[2];
    }

    public List<Shell> shells() {
        return shells;
    }

    /** Returns the sum over each shell. */
    public double[] shellSums(double[] values) {
        return shells.stream().mapToDouble(shell -> shell.sum(values)).toArray();
    }
}
