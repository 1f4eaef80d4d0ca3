package org.fastmra.tomo.internal;

import java.util.Locale;
import org.fastmra.io.StarTable;

/** The STAR columns that all simulated data sets have. */
final class Columns {
    private Columns() {}

    static String number(double value) {
        return String.format(Locale.ROOT, "%.6f", value);
    }

    /** Returns the name of a particle's file, from the project's folder. */
    static String file(int index, String ending) {
        return String.format(Locale.ROOT, "particles/%06d%s", index + 1, ending);
    }

    /** Returns a table of the particles' files and half sets. */
    static StarTable particles(int count, String ending) {
        return StarTable.of("particles", count)
                .with("rlnImageName", row -> file(row, ending))
                .with("rlnRandomSubset", row -> Integer.toString(1 + row % 2));
    }

    static StarTable withOrigins(StarTable particles, Draws draws, double pixel) {
        return particles
                .with("rlnOriginXAngst", row -> number(draws.shift(row)[0] * pixel))
                .with("rlnOriginYAngst", row -> number(draws.shift(row)[1] * pixel))
                .with("rlnOriginZAngst", row -> number(draws.shift(row)[2] * pixel));
    }

    static StarTable withAngles(StarTable particles, Draws draws) {
        return particles
                .with("rlnAngleRot", row -> number(Math.toDegrees(draws.angles(row)[0])))
                .with("rlnAngleTilt", row -> number(Math.toDegrees(draws.angles(row)[1])))
                .with("rlnAnglePsi", row -> number(Math.toDegrees(draws.angles(row)[2])));
    }

    static StarTable withGroup(StarTable table) {
        return table.with("rlnOpticsGroup", row -> "1");
    }

    /** Returns the one optics group, for a spherical aberration in mm. */
    static StarTable optics(int box, double pixel, double aberration, int dimensions) {
        return withGroup(StarTable.of("optics", 1))
                .with("rlnOpticsGroupName", row -> "opticsGroup1")
                .with("rlnVoltage", row -> number(Microscope.KILOVOLTS))
                .with("rlnSphericalAberration", row -> number(aberration))
                .with("rlnImagePixelSize", row -> number(pixel))
                .with("rlnImageSize", row -> Integer.toString(box))
                .with("rlnImageDimensionality", row -> Integer.toString(dimensions));
    }
}
