package org.fastmra.so2.internal.model;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fastmra.Feedback;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.so2.CircleSignal;

/** Observations over SO(2): rows are the frequencies from 0, columns the real and imaginary parts. */
public class CircleData extends Dataset<CircleSignal> {
    private static final int MAX_SAMPLES = 1 << 16;

    private final OptionalInt samples;

    protected CircleData(Source coefficients, OptionalDouble sigma) {
        this(coefficients, sigma, OptionalInt.empty());
    }

    private CircleData(Source source, OptionalDouble sigma, OptionalInt samples) {
        super(source, sigma, CircleData::decode);
        this.samples = samples;
    }

    /** Returns observations given as Fourier coefficients, whose noise has E|ε|² = σ². */
    public static Dataset<CircleSignal> of(Source source, OptionalDouble sigma) {
        Checks.inRange("The bandlimit", source.rows() - 1, 1, Checks.MAX_BANDLIMIT);
        Checks.inRange("The number of parts of a coefficient", source.columns(), 2, 2);
        return new CircleData(source, sigma, OptionalInt.empty());
    }

    /**
     * Returns observations given as N real samples each, in a source of N rows and one column. Sigma is the noise of
     * one sample, here and in estimates. An estimate's {@code samples(N)} is its form as one row.
     */
    public static Dataset<CircleSignal> ofSamples(Source source, OptionalDouble sigma) {
        int samples = Checks.inRange("The number of samples", source.rows() * source.columns(), 3, MAX_SAMPLES);
        if (samples / 2 > Checks.MAX_BANDLIMIT) {
            Feedback.current()
                    .warn("Rows of " + samples + " samples hold frequencies up to " + samples / 2 + "; only those up to"
                            + " the highest bandlimit, " + Checks.MAX_BANDLIMIT + ", are estimated.");
        }
        return new CircleData(new SampleSpectra(source), sigma, OptionalInt.of(samples));
    }

    /** Returns other coefficients, such as fewer frequencies, of observations given in the same form as {@code data}. */
    public static Dataset<CircleSignal> like(Observations<CircleSignal> data, Source source, OptionalDouble sigma) {
        return new CircleData(source, sigma, sampleCount(data));
    }

    /** Returns the length of a row, if these observations were given as real samples. */
    public static OptionalInt sampleCount(Observations<CircleSignal> data) {
        return data instanceof CircleData circle ? circle.samples : OptionalInt.empty();
    }

    /** Makes a signal from real and imaginary parts in turn. */
    public static CircleSignal decode(double[] values) {
        double[] real = new double[values.length / 2];
        double[] imaginary = new double[real.length];
        for (int k = 0; k < real.length; k++) {
            real[k] = values[2 * k];
            imaginary[k] = values[2 * k + 1];
        }
        return CircleSignal.of(real, imaginary);
    }

    @Override
    protected final double sigmaUnit() {
        return Math.sqrt(samples.orElse(1));
    }

    @Override
    public final Observations<CircleSignal> withSampleSigma(double value) {
        if (samples.isEmpty()) {
            throw new IllegalArgumentException("These observations are Fourier coefficients, so their number of samples"
                    + " N is not known; call withCoefficientSigma(sigma / Math.sqrt(N)).");
        }
        return withSigma(value);
    }

    @Override
    protected Dataset<CircleSignal> derive(long first, long count, OptionalDouble noise) {
        return new CircleData(source().slice(first, count), noise, samples);
    }

    @Override
    public final Dataset<CircleSignal> over(Source numbers) {
        return like(this, numbers, sigma());
    }
}
