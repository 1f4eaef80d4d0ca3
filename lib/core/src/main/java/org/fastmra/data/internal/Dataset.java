package org.fastmra.data.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fastmra.data.Observations;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;

/**
 * Observations as the library holds them. Estimators take {@link #source()}, which has no way back to a simulation's
 * signal or rotations.
 */
public class Dataset<S> implements Observations<S> {
    private final Source source;
    private final OptionalDouble sigma;
    private final Function<double[], S> decoder;

    /** The decoder makes a signal from one observation's values, row by row, and keeps no hold on them. */
    public Dataset(Source source, OptionalDouble sigma, Function<double[], S> decoder) {
        sigma.ifPresent(value -> Checks.positive("The noise level sigma", value));
        this.source = source;
        this.sigma = sigma;
        this.decoder = decoder;
    }

    public static <S> Dataset<S> of(Observations<S> data) {
        if (data instanceof Dataset<S> dataset) {
            return dataset;
        }
        throw new IllegalArgumentException("These observations are not fastmra's; simulate them or read a file.");
    }

    public final Source source() {
        return source;
    }

    /** Returns some of these observations, of the same kind. Subclasses that carry more override it. */
    protected Dataset<S> derive(long first, long count, OptionalDouble noise) {
        return new Dataset<>(source.slice(first, count), noise, decoder);
    }

    /** Returns other numbers as observations of this kind and noise level. */
    public Dataset<S> over(Source numbers) {
        return new Dataset<>(numbers, sigma, decoder);
    }

    /** Refuses observations that cannot be mixed with these, though their numbers may have the same shape. */
    public void checkSameKind(Observations<S> other) {}

    /** Returns the observations of these indices, which rise. */
    public Dataset<S> select(int[] indices) {
        return over(source.select(indices));
    }

    @Override
    public final long count() {
        return source.count();
    }

    @Override
    public final OptionalDouble sigma() {
        return sigma;
    }

    @Override
    public Observations<S> withSigma(double value) {
        return derive(0, count(), OptionalDouble.of(value));
    }

    /** Returns the stated σ over that of a coefficient. */
    protected double sigmaUnit() {
        return 1;
    }

    @Override
    public final OptionalDouble coefficientSigma() {
        return sigma.stream().map(value -> value / sigmaUnit()).findFirst();
    }

    @Override
    public final Observations<S> withCoefficientSigma(double value) {
        return withSigma(Checks.positive("The noise level sigma", value) * sigmaUnit());
    }

    @Override
    public Observations<S> withSampleSigma(double value) {
        return withSigma(value);
    }

    @Override
    public Observations<S> withUnknownSigma() {
        return derive(0, count(), OptionalDouble.empty());
    }

    @Override
    public Observations<S> first(long count) {
        if (count < 1 || count > count()) {
            throw new IllegalArgumentException(
                    "Cannot take the first " + count + " of " + count() + " observations; use 1 to " + count() + ".");
        }
        return derive(0, count, sigma);
    }

    @Override
    public List<Observations<S>> halves() {
        long half = Checks.atLeast("The number of observations to split in halves", count(), 2) / 2;
        return List.of(derive(0, half, sigma), derive(half, count() - half, sigma));
    }

    @Override
    public final S get(long index) {
        return replay().get(index);
    }

    @Override
    public final Stream<S> stream() {
        return replay().stream();
    }

    @Override
    public final double[] mean(Function<? super S, double[]> statistic) {
        return replay().mean(statistic);
    }

    @Override
    public final double[][] meanMatrix(Function<? super S, double[][]> statistic) {
        return replay().meanMatrix(statistic);
    }

    private Replay<S> replay() {
        return new Replay<>(source, Simd.TILE, reader -> {
            double[] values = new double[source.rows() * source.columns()];
            float[] tile = new float[values.length * Simd.TILE];
            return (first, count) -> {
                reader.read(first, count, source.rows(), tile);
                return lane -> {
                    for (int i = 0; i < values.length; i++) {
                        values[i] = tile[i * Simd.TILE + lane];
                    }
                    return decoder.apply(values);
                };
            };
        });
    }

    @Override
    public String toString() {
        String noise = sigma.isPresent() ? "sigma " + Checks.brief(sigma.getAsDouble()) : "sigma not stated";
        return count() + " observations of " + source.rows() + " x " + source.columns() + " values, " + noise;
    }
}
