package org.fastmra.tomo.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.fastmra.io.StarTable;

/** The STAR columns that all simulated data sets have. */
final class Columns {
    private static final List<String> ORIGINS = List.of("rlnOriginXAngst", "rlnOriginYAngst", "rlnOriginZAngst");

    private Columns() {}

    static String number(double value) {
        return String.format(Locale.ROOT, "%.6f", value);
    }

    /** Returns the name of a particle's file, from the project's folder. */
    static String file(int index, String ending) {
        return String.format(Locale.ROOT, "particles/%06d%s", index + 1, ending);
    }

    /** Returns a table of the particles' names and half sets. */
    static StarTable particles(int count, IntFunction<String> names) {
        return StarTable.of("particles", count)
                .with("rlnImageName", names)
                .with("rlnRandomSubset", row -> Integer.toString(1 + row % 2));
    }

    /** Sets the origin shifts along the first {@code axes} of x, y and z. */
    static StarTable withOrigins(StarTable particles, IntFunction<double[]> shifts, double pixel, int axes) {
        StarTable table = particles;
        for (int i = 0; i < axes; i++) {
            int axis = i;
            table = table.with(ORIGINS.get(axis), row -> number(shifts.apply(row)[axis] * pixel));
        }
        return table;
    }

    /** Sets the true shifts in place of the listed ones, the angles, and the classes if there is more than one. */
    static StarTable withTruth(StarTable particles, Draws draws, Contents contents, double pixel) {
        StarTable shifted = withOrigins(particles, draws::trueShift, pixel, (int)
                ORIGINS.stream().filter(particles::has).count());
        return (contents.hasClasses()
                        ? shifted.with("rlnClassNumber", row -> Integer.toString(contents.classNumber(row)))
                        : shifted)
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
