package org.fastmra.imaging.internal.projection;

import org.fastmra.imaging.internal.Shift;

/** What some images tell of a {@link Mixture}, as a vector that passes can add up. */
final class Sums {
    private static final int COUNT = 0;
    private static final int LOG_LIKELIHOOD = 1;
    private static final int SQUARED_SHIFT = 2;
    private static final int CLASSES = 3;

    private final int size;
    private final int voxels;
    private final double[] values;

    Sums(int size, int classes) {
        this(size, new double[length(size, classes)]);
    }

    /** Reads and writes these values in place. */
    Sums(int size, double[] values) {
        this.size = size;
        this.voxels = size * size * size;
        this.values = values;
    }

    /** Each class has its mass, its gradient and its coverage. */
    static int length(int size, int classes) {
        return CLASSES + classes * (1 + 2 * size * size * size);
    }

    private int start(int kind) {
        return CLASSES + kind * (1 + 2 * voxels);
    }

    int classes() {
        return (values.length - CLASSES) / (1 + 2 * voxels);
    }

    void addImage(double logLikelihood) {
        values[COUNT]++;
        values[LOG_LIKELIHOOD] += logLikelihood;
    }

    void addShift(Shift shift, double probability) {
        values[SQUARED_SHIFT] += probability * shift.dot(shift);
    }

    void addClass(int kind, double mass, float[] gradient, float[] coverage) {
        int at = start(kind);
        values[at++] += mass;
        for (int i = 0; i < voxels; i++) {
            values[at + i] += gradient[i];
            values[at + voxels + i] += coverage[i];
        }
    }

    /** Returns a copy to which the classes are still to be added. */
    Sums withoutClasses() {
        double[] rest = new double[values.length];
        System.arraycopy(values, 0, rest, 0, CLASSES);
        return new Sums(size, rest);
    }

    void addTo(double[] total) {
        for (int i = 0; i < values.length; i++) {
            total[i] += values[i];
        }
    }

    double count() {
        return values[COUNT];
    }

    /** Returns an image's mean log-likelihood ratio against an empty box. */
    double logLikelihood() {
        return values[LOG_LIKELIHOOD] / count();
    }

    /** Returns the expected number of images of a class. */
    double mass(int kind) {
        return values[start(kind)];
    }

    /** Returns the standard deviation of the molecules' shifts along an axis, in boxes. */
    double spread() {
        // All images may be junk.
        double mass = 1e-9;
        for (int kind = 0; kind < classes(); kind++) {
            mass += mass(kind);
        }
        return Math.sqrt(values[SQUARED_SHIFT] / (2 * mass));
    }

    /** Returns half the log-likelihood's gradient in a class's voxels. */
    float[] gradient(int kind) {
        return floats(start(kind) + 1);
    }

    /** Returns a class's {@link Coverage}. */
    float[] coverage(int kind) {
        return floats(start(kind) + 1 + voxels);
    }

    private float[] floats(int from) {
        float[] floats = new float[voxels];
        for (int i = 0; i < voxels; i++) {
            floats[i] = (float) values[from + i];
        }
        return floats;
    }
}
