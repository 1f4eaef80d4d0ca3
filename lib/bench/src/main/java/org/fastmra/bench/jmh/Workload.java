package org.fastmra.bench.jmh;

import static org.fastmra.internal.simd.Simd.KERNELS;
import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fastmra.internal.simd.GramSum;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Noise;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.VectorModule;

/**
 * One kernel at a shape that the estimators use with L = 12 and R = 30, on 2,500 rotations or a 20 × 10 × 20 grid.
 *
 * @param flops the useful floating-point operations of a call, for each lane; a comparison counts as one
 * @param setUp allocates the arrays, and returns the call
 */
public record Workload(String kernel, String shape, long flops, Supplier<Runnable> setUp) {
    static final int PEAK_STEPS = 4096;

    private static final int RADIAL = 30;
    private static final int ORDERS = 25;
    private static final int BAND = ORDERS * RADIAL;
    private static final int SLICE = 20 * 20;
    private static final int COEFFICIENTS = 169 * RADIAL;

    /** The first is the machine's peak, whose twelve vectors are six rows. */
    public static final List<Workload> ALL = List.of(
            new Workload("FMA peak", "registers only", 2L * 6 * PEAK_STEPS, Workload::peak),
            multiply("dense scores, degree 12", 2500, ORDERS * ORDERS, 4),
            multiply("dense means, degree 12", ORDERS * ORDERS, 2500, 4),
            multiply("cross matrix, degree 12", ORDERS, RADIAL, ORDERS),
            multiply("sum over degrees", 20, 14, 1),
            multiply("series along α or γ", 5, 6, 20),
            gram("second moment, 30 × 30 over 25", RADIAL * (RADIAL + 1L), RADIAL, () -> GramSum.symmetric(RADIAL)),
            gram("aligned sum, 25 × 30 over 25", 2L * BAND, ORDERS, () -> GramSum.of(ORDERS, RADIAL)),
            onRows("dot", COEFFICIENTS, 2, (a, b, row) -> KERNELS.dot(a, a, COEFFICIENTS, row)),
            onRows("scale", ORDERS * ORDERS, 1, (a, b, row) -> KERNELS.scale(a, ORDERS * ORDERS, row)),
            onRows("butterfly", SLICE, 2, (a, b, row) -> KERNELS.butterfly(b, SLICE / 4)),
            onRows("peak", SLICE, 1, (a, b, row) -> KERNELS.peak(a, SLICE, row)),
            onRows("nextAbove", 2500, 1, (a, b, row) -> b.set(0, 0, KERNELS.nextAbove(a, 0, 2500, row))),
            // Five operations reduce the range, five FMAs are the polynomial, and one adds up.
            onRows("exp", SLICE, 16, (a, b, row) -> KERNELS.exp(a, SLICE, row, b.array())),
            new Workload("turn", "a band of degree 12", 3L * (BAND - RADIAL), Workload::turn),
            // Box–Muller takes 39 for a pair of values; the integer hashing before it is not counted.
            new Workload("addNoise", "5,070 rows", 39L * COEFFICIENTS / 2, Workload::noise));

    private interface OnRows {
        void call(Rows random, Rows zeros, float[] rowOfOnes);
    }

    private static Workload onRows(String kernel, int count, int flopsEach, OnRows call) {
        return new Workload(kernel, String.format(Locale.ROOT, "%,d rows", count), (long) flopsEach * count, () -> {
            Rows random = rows(count);
            Rows zeros = Rows.allocate(count);
            float[] ones = new float[TILE];
            Arrays.fill(ones, 1);
            return () -> call.call(random, zeros, ones);
        });
    }

    private static Workload multiply(String use, int height, int depth, int repeats) {
        String shape = use + ": " + height + " × " + depth + (repeats > 1 ? ", " + repeats + " times" : "");
        return new Workload("multiply", shape, 2L * height * depth * repeats, () -> {
            LinearMap map = new LinearMap(List.of(LinearMap.Part.of(
                            LinearMap.rows(0, height, 1), LinearMap.rows(0, depth, 1), (i, p) -> Math.cos(i + 0.3 * p))
                    .repeated(repeats, height, depth)));
            Rows in = rows(depth * repeats);
            Rows out = rows(height * repeats);
            return () -> map.apply(in, out);
        });
    }

    private static Workload gram(String shape, long flopsAnOrder, int columns, Supplier<GramSum> empty) {
        return new Workload("gram", shape, flopsAnOrder * ORDERS, () -> {
            GramSum sum = empty.get();
            Rows b = rows(BAND);
            Rows a = columns == RADIAL ? b : rows(ORDERS * columns);
            return () -> sum.add(ORDERS, a, b);
        });
    }

    private static Runnable turn() {
        Rows phases = rows(ORDERS + 1);
        Rows in = rows(BAND);
        Rows out = rows(BAND);
        return () -> KERNELS.turn(12, RADIAL, phases, in, out);
    }

    private static Runnable noise() {
        int[] keys = new int[2 * TILE];
        Noise.keys(1, 0, keys);
        Rows values = rows(COEFFICIENTS);
        return () -> KERNELS.addNoise(keys, 1, 0, values, COEFFICIENTS);
    }

    /** Loaded by name, as it is compiled apart. */
    @SuppressWarnings("unchecked")
    private static Runnable peak() {
        VectorModule.load();
        try {
            Consumer<float[]> loop = (Consumer<float[]>) Class.forName(Workload.class.getPackageName() + ".FmaPeak")
                    .asSubclass(Consumer.class)
                    .getDeclaredConstructor()
                    .newInstance();
            float[] values = rows(5 * TILE).lane(0, 5 * TILE);
            return () -> loop.accept(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This build lacks FmaPeak.", e);
        }
    }

    /** Values between 0 and 1, which no kernel here turns into denormals however often it is repeated. */
    private static Rows rows(int count) {
        Random random = new Random(count);
        Rows values = Rows.allocate(count);
        for (int i = 0; i < count * TILE; i++) {
            values.set(i / TILE, i % TILE, random.nextFloat());
        }
        return values;
    }
}
