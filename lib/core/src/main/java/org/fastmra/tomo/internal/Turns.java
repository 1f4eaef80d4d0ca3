package org.fastmra.tomo.internal;

/** Right-handed turns of a vector (x, y, z), in place and in radians. They owe nothing to the estimator's rotations. */
final class Turns {
    private Turns() {}

    /** Applies Rz(rot) Ry(tilt) Rz(psi), which takes a particle's coordinates to the map's. */
    static void toMap(double[] vector, double[] angles) {
        aboutZ(vector, angles[2]);
        aboutY(vector, angles[1]);
        aboutZ(vector, angles[0]);
    }

    static void aboutX(double[] vector, double angle) {
        turn(vector, 1, 2, angle);
    }

    static void aboutY(double[] vector, double angle) {
        turn(vector, 2, 0, angle);
    }

    static void aboutZ(double[] vector, double angle) {
        turn(vector, 0, 1, angle);
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** Turns axis {@code from} towards axis {@code to}. */
    private static void turn(double[] vector, int from, int to, double angle) {
        double along = vector[from];
        vector[from] = along * Math.cos(angle) - vector[to] * Math.sin(angle);
        vector[to] = along * Math.sin(angle) + vector[to] * Math.cos(angle);
    }
}
