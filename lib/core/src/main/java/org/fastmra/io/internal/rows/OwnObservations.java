package org.fastmra.io.internal.rows;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.internal.Checks;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.io.internal.InputFile;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.model.CircleData;
import org.fastmra.so3.internal.model.BallData;
import org.jspecify.annotations.Nullable;

/** Observations of either group from a user's arrays, lists, tables and files. */
public final class OwnObservations {
    private static final OptionalDouble UNKNOWN = OptionalDouble.empty();
    private static final int LEAST_SAMPLES = 3;

    private OwnObservations() {}

    /** The numbers of a list, with the columns and the class of its first item. */
    private record Listed(HeldRows rows, int columns, Class<?> kind) {}

    public static Observations<CircleSignal> circle(Path path) {
        InputFile file = open(path);
        return file.isNpy() ? Npy.circleObservations(path) : samples(path.toString(), text(file));
    }

    public static Observations<CircleSignal> circle(Iterable<?> items) {
        Optional<HeldRows> table = table(items);
        if (table.isPresent()) {
            return samples("The table", table.get());
        }
        Listed listed = list(items, OwnObservations::circleMatrix);
        return listed.kind() == CircleSignal.class
                ? CircleData.of(listed.rows().source(2), UNKNOWN)
                : samples("The list", listed.rows());
    }

    private static Observations<CircleSignal> samples(String origin, HeldRows rows) {
        if (rows.width() < LEAST_SAMPLES) {
            throw new FastmraException(origin + " has " + rows.width() + (rows.width() == 1 ? " number" : " numbers")
                    + " a row; put the 3 or more samples of one observation in each row.");
        }
        return CircleData.ofSamples(rows.source(1), UNKNOWN);
    }

    public static Observations<BallSignal> ball(Path path, OptionalInt bandlimit) {
        InputFile file = open(path);
        return file.isNpy()
                ? having(bandlimit, Npy.ballObservations(path))
                : unflattened(path.toString(), text(file), bandlimit);
    }

    public static Observations<BallSignal> ball(Iterable<?> items, OptionalInt bandlimit) {
        Optional<HeldRows> table = table(items);
        if (table.isPresent()) {
            return unflattened("The table", table.get(), bandlimit);
        }
        Listed listed = list(items, OwnObservations::ballMatrix);
        return listed.kind() == BallSignal.class || listed.kind() == double[][].class
                ? having(bandlimit, BallData.of(listed.rows().source(listed.columns()), UNKNOWN))
                : unflattened("The list", listed.rows(), bandlimit);
    }

    private static Observations<BallSignal> having(OptionalInt bandlimit, Observations<BallSignal> data) {
        int found = Checks.inRange("The bandlimit", data.get(0).bandlimit(), 1, Checks.MAX_BANDLIMIT);
        if (bandlimit.orElse(found) != found) {
            throw new IllegalArgumentException("These observations have bandlimit " + found + ", not "
                    + bandlimit.getAsInt() + "; leave the bandlimit out.");
        }
        return data;
    }

    private static Observations<BallSignal> unflattened(String origin, HeldRows rows, OptionalInt bandlimit) {
        String found = origin + " has " + rows.width() + " numbers a row";
        int degrees = 1
                + Checks.inRange(
                        "The bandlimit",
                        bandlimit.orElseThrow(() -> new IllegalArgumentException(
                                found + ", which does not tell L from R; call So3.observations(rows, bandlimit).")),
                        1,
                        Checks.MAX_BANDLIMIT);
        int radial = rows.width() / (degrees * degrees);
        if (radial * degrees * degrees != rows.width() || radial > Checks.MAX_RADIAL) {
            throw new FastmraException(found + ", but bandlimit " + (degrees - 1) + " needs " + degrees * degrees
                    + " for each of 1 to " + Checks.MAX_RADIAL + " radial functions; check the bandlimit.");
        }
        return BallData.of(rows.source(radial), UNKNOWN);
    }

    private static InputFile open(Path path) {
        if (path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(xlsx?|ods|numbers)")) {
            throw FileFaults.refuse(path, "is a workbook", "save its sheet as CSV");
        }
        return InputFile.of(path);
    }

    private static HeldRows text(InputFile file) {
        return DelimitedText.read(file, lines -> NumberRows.read(file.path().toString(), "line", lines));
    }

    private static Optional<HeldRows> table(Object value) {
        AtomicLong row = new AtomicLong();
        return ServiceLoader.load(TableReader.class, TableReader.class.getClassLoader()).stream()
                .flatMap(reader -> reader.get().cells(value).stream())
                .findFirst()
                .map(rows ->
                        NumberRows.read("The table", "row", rows.map(cells -> new Line(row.getAndIncrement(), cells))));
    }

    private static Listed list(Iterable<?> items, Function<@Nullable Object, double[][]> toMatrix) {
        Iterator<?> rest = items.iterator();
        if (!rest.hasNext()) {
            throw new IllegalArgumentException("There are no observations; give one or more.");
        }
        Object first = rest.next();
        double[][] matrix = toMatrix.apply(first);
        double[] numbers = flatten(matrix);
        var rows = new HeldRows.Builder((int) Checks.atLeast("The length of observation 0", numbers.length, 1));
        rows.add(numbers);
        for (long index = 1; rest.hasNext(); index++) {
            double[][] next = toMatrix.apply(rest.next());
            if (next.length != matrix.length) {
                throw new IllegalArgumentException("Observation " + index + " has another bandlimit or form than"
                        + " observation 0; give all in the same one.");
            }
            rows.add(flatten(next));
        }
        return new Listed(rows.build(), matrix[0].length, first.getClass());
    }

    private static double[] flatten(double[][] matrix) {
        return matrix.length == 1
                ? matrix[0]
                : Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[][] circleMatrix(@Nullable Object item) {
        return item instanceof CircleSignal signal ? signal.coefficients() : row(item, "CircleSignal");
    }

    private static double[][] ballMatrix(@Nullable Object item) {
        if (item instanceof double[][] coefficients) {
            return BallSignal.of(coefficients).coefficients();
        }
        return item instanceof BallSignal signal ? signal.coefficients() : row(item, "BallSignal");
    }

    private static double[][] row(@Nullable Object item, String signal) {
        if (item instanceof double[] values) {
            return new double[][] {values};
        }
        if (item instanceof float[] values) {
            return new double[][] {
                IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray()
            };
        }
        if (item instanceof Collection<?> values && values.stream().allMatch(Number.class::isInstance)) {
            return new double[][] {
                values.stream()
                        .mapToDouble(value -> ((Number) value).doubleValue())
                        .toArray()
            };
        }
        throw new IllegalArgumentException("An observation is "
                + (item == null ? "null" : "a " + item.getClass().getSimpleName()) + "; give a " + signal
                + ", a double[] or a list of numbers for each.");
    }
}
