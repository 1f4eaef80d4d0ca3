package org.fastmra.so2;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.model.CircleData;

/** Observations held in memory, made without the library's simulator. */
record Rows(double[][] values, int columns) implements Source {
    static Observations<CircleSignal> ofSamples(double[][] samples) {
        return CircleData.ofSamples(new Rows(samples, 1), OptionalDouble.empty());
    }

    /** Copies observations, after a change to each one's real and imaginary parts. */
    static Observations<CircleSignal> changed(Observations<CircleSignal> data, Consumer<double[]> change) {
        double[][] values = new double[(int) data.count()][];
        for (int j = 0; j < values.length; j++) {
            values[j] = Arrays.stream(data.get(j).coefficients())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            change.accept(values[j]);
        }
        return CircleData.of(new Rows(values, 2), OptionalDouble.empty());
    }

    /** Returns noisy samples of a signal, turned by uniform angles or else by whole samples. */
    static double[][] sampled(CircleSignal signal, int length, double sigma, int count, boolean wholeSamples) {
        Random random = new Random(length);
        double[][] rows = new double[count][length];
        for (double[] row : rows) {
            double shift = wholeSamples ? random.nextInt(length) : length * random.nextDouble();
            Arrays.setAll(row, t -> signal.valueAt(2 * Math.PI * (t - shift) / length) + sigma * random.nextGaussian());
        }
        return rows;
    }

    @Override
    public int rows() {
        return values[0].length / columns;
    }

    @Override
    public long count() {
        return values.length;
    }

    @Override
    public String fingerprint() {
        return "rows " + Arrays.deepHashCode(values);
    }

    @Override
    public Reader open() {
        return (first, lanes, rows, tile) -> {
            for (int i = 0; i < rows * columns; i++) {
                for (int lane = 0; lane < Simd.TILE; lane++) {
                    tile.set(i, lane, lane < lanes ? (float) values[(int) first + lane][i] : 0);
                }
            }
        };
    }
}
