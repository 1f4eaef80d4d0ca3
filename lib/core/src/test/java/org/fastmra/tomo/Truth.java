package org.fastmra.tomo;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;

/** A simulation's {@code truth.star}, against which an average is scored. */
record Truth(StarTable table, double pixel) {
    static Truth in(Path folder) {
        Star star = Star.read(folder.resolve("truth.star"));
        return new Truth(
                star.table("particles").orElseThrow(),
                star.table("optics").orElseThrow().number(0, "rlnImagePixelSize"));
    }

    int classNumber(int row) {
        return table.has("rlnClassNumber") ? (int) table.number(row, "rlnClassNumber") : 1;
    }

    int[] rowsOf(int classNumber) {
        return IntStream.range(0, table.size())
                .filter(row -> classNumber(row) == classNumber)
                .toArray();
    }

    /** Returns the share of a true class's particles that were put in a class. */
    double share(Average average, int trueClass, int foundClass) {
        return Arrays.stream(rowsOf(trueClass))
                .map(row -> average.particles().get(row).classNumber() == foundClass ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private Rotation toMap(int row) {
        return Rotation.ofEuler(
                Math.toRadians(table.number(row, "rlnAngleRot")),
                Math.toRadians(table.number(row, "rlnAngleTilt")),
                Math.toRadians(table.number(row, "rlnAnglePsi")));
    }

    /** Returns the share of the first class whose pose is within 15° of the truth, after the best common rotation. */
    double posed(Average average) {
        List<Rotation> differences = Arrays.stream(rowsOf(1))
                .mapToObj(row -> toMap(row).times(average.particles().get(row).pose()))
                .toList();
        return differences.stream()
                .mapToDouble(common -> differences.stream()
                        .mapToInt(other -> other.angleTo(common) < Math.toRadians(15) ? 1 : 0)
                        .average()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }

    /** Returns the first class's root mean square error of shift in voxels, after the best common offset. */
    double shiftError(Average average) {
        List<Shift> offsets = Arrays.stream(rowsOf(1))
                .mapToObj(row -> new Shift(
                                table.number(row, "rlnOriginXAngst"),
                                table.number(row, "rlnOriginYAngst"),
                                table.number(row, "rlnOriginZAngst"))
                        .times(1 / pixel)
                        .minus(Shift.of(average.particles().get(row).shift()))
                        .turned(toMap(row)))
                .toList();
        Shift mean = offsets.stream().reduce(Shift.NONE, Shift::plus).times(1.0 / offsets.size());
        return Math.sqrt(offsets.stream()
                .mapToDouble(offset -> Math.pow(offset.minus(mean).length(), 2))
                .average()
                .orElseThrow());
    }
}
