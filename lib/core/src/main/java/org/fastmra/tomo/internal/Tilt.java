package org.fastmra.tomo.internal;

/** One row of a tilt series' table. Angles are in degrees, defoci in Å at the tomogram's centre, and dose in e/Å². */
record Tilt(double xTilt, double yTilt, double zRot, double defocusU, double defocusV, double azimuth, double dose) {
    /** Returns the rows of P = Rz(zRot) Ry(yTilt) Rx(xTilt): the image's x and y and the beam, in the tomogram. */
    double[][] axes() {
        double[][] rows = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (double[] row : rows) {
            Turns.aboutZ(row, -Math.toRadians(zRot));
            Turns.aboutY(row, -Math.toRadians(yTilt));
            Turns.aboutX(row, -Math.toRadians(xTilt));
        }
        return rows;
    }

    /** Returns the factor by which the longer path through the ice weakens the signal. */
    double scale() {
        return Math.cos(Math.toRadians(yTilt));
    }
}
