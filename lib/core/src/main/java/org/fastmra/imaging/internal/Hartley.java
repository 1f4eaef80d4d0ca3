package org.fastmra.imaging.internal;

/**
 * The unitary Hartley transform of a periodic square or cube with its origin at index 0: the Fourier transform's real
 * part less its imaginary part. It is real, and its own inverse. For one thread.
 */
public final class Hartley {
    private final int size;
    private final int depth;
    private final Separable axes;

    public Hartley(int size, int dimensions) {
        this.size = size;
        this.depth = dimensions == 3 ? size : 1;
        this.axes = new Separable(
                size,
                size,
                dimensions,
                (k, x) -> Math.sqrt(2.0 / size) * Math.cos(2 * Math.PI * (k * x / (double) size - 0.125)));
    }

    /** Returns the number of cells. */
    public int length() {
        return size * size * depth;
    }

    /** Returns the cell of a point or a wave vector. */
    public int cell(int x, int y, int z) {
        return (Math.floorMod(z, depth) * size + Math.floorMod(y, size)) * size + Math.floorMod(x, size);
    }

    /** Returns a cell's offset from the origin along an axis, the short way round. */
    public int offset(int cell, int axis) {
        int index = (axis == 0 ? cell : axis == 1 ? cell / size : cell / size / size) % size;
        return 2 * index < size ? index : index - size;
    }

    /** Returns a cell's distance from the origin. */
    public double radius(int cell) {
        int x = offset(cell, 0);
        int y = offset(cell, 1);
        int z = offset(cell, 2);
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Transforms in place. */
    public void apply(float[] values) {
        float[] product = axes.apply(values, 0);
        // With cas = cos + sin, 2 cas(a + b + c) is the product of the three with each sign turned, less all turned.
        for (int z = 0; z < depth; z++) {
            for (int y = 0; y < size; y++) {
                int row = cell(0, y, z);
                int turnedY = cell(0, -y, z);
                int turnedZ = cell(0, y, -z);
                int turnedBoth = cell(0, -y, -z);
                for (int x = 0; x < size; x++) {
                    int minusX = x == 0 ? 0 : size - x;
                    values[row + x] = 0.5f
                            * (product[row + minusX]
                                    + product[turnedY + x]
                                    + product[turnedZ + x]
                                    - product[turnedBoth + minusX]);
                }
            }
        }
    }

    /** Returns the values whose Fourier transform about the centre cell is this spectrum, which it changes. */
    public float[] centred(Frequencies frequencies, float[] spectrum, double atZero) {
        double centre = Math.floor(size / 2.0) / size;
        Phases.move(frequencies, spectrum, new Shift(centre, centre, centre));
        float[] cells = new float[length()];
        cells[0] = (float) atZero;
        for (int k = 0, count = frequencies.count(); k < count; k++) {
            cells[cell(frequencies.x(k), frequencies.y(k), frequencies.z(k))] = spectrum[k] - spectrum[count + k];
            cells[cell(-frequencies.x(k), -frequencies.y(k), -frequencies.z(k))] = spectrum[k] + spectrum[count + k];
        }
        apply(cells);
        return cells;
    }

    /** Multiplies the transform by a filter that is the same at k and −k, in place. */
    public void filter(float[] values, float[] factors) {
        apply(values);
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
        apply(values);
    }
}
