package org.fastmra.so3.internal.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.linalg.internal.Eigen;

/** Observations over SO(3), with their model. Rows are spherical harmonics, and columns are radial functions. */
public class BallData extends Dataset<BallSignal> {
    /** Its σ means nothing until {@link #model} sets it. */
    private final ObservationModel model;

    protected BallData(ObservationModel model, OptionalDouble sigma) {
        super(model.plain().source(), sigma, values -> decode(model.plain().source(), values));
        this.model = model;
    }

    /** Returns observations of the paper's model. */
    public static BallData of(Source source, OptionalDouble sigma) {
        return new BallData(new PlainModel(source, 1), sigma);
    }

    /** Returns a model's observations, stated to have its σ. */
    public static BallData of(ObservationModel model) {
        return new BallData(model, OptionalDouble.of(model.sigma()));
    }

    /** Returns what an estimator may know: the model with the stated σ, which is checked, or else the measured one. */
    public static ObservationModel model(Run run, Observations<BallSignal> data) {
        ObservationModel model = ((BallData) Dataset.of(data)).model;
        if (data.sigma().isEmpty()) {
            return model.withSigma(model.measureSigma(run));
        }
        ObservationModel stated = model.withSigma(data.sigma().getAsDouble());
        stated.checkSigma(run);
        return stated;
    }

    /**
     * The same for a mixture, with no check. Its K classes spread degree 0 along K − 1 directions, so the noise is measured
     * along the others.
     */
    public static ObservationModel mixed(Run run, Observations<BallSignal> data, int classes) {
        ObservationModel model = ((BallData) Dataset.of(data)).model;
        if (data.sigma().isPresent()) {
            return model.withSigma(data.sigma().getAsDouble());
        }
        double rough = model.measureSigma(run);
        Moments moments = model.withSigma(rough).moments(run);
        double[] excess = Eigen.of(moments.gram(0).minus(moments.mean().transposedTimes(moments.mean())))
                .values();
        double variance = rough * rough
                + Arrays.stream(excess).skip(classes - 1L).average().orElse(0);
        // Without noise, only rounding is left.
        return model.withSigma(Math.sqrt(Math.max(variance, 1e-4 * rough * rough)));
    }

    @Override
    protected final BallData derive(long first, long count, OptionalDouble sigma) {
        return new BallData(model.slice(first, count), sigma);
    }

    @Override
    public final BallData over(Source numbers) {
        return of(numbers, sigma());
    }

    @Override
    public final BallData select(int[] indices) {
        return new BallData(model.select(indices), sigma());
    }

    public static int bandlimit(Source source) {
        return (int) Math.round(Math.sqrt(source.rows())) - 1;
    }

    /** Refuses a signal of another shape than the observations. */
    static void checkShape(BallSignal signal, Source source) {
        if (signal.bandlimit() != bandlimit(source) || signal.radialCount() != source.columns()) {
            throw new IllegalArgumentException("The signal has L = " + signal.bandlimit() + " and R = "
                    + signal.radialCount() + ", but the observations have L = " + bandlimit(source) + " and R = "
                    + source.columns() + "; expand it in their basis.");
        }
    }

    private static BallSignal decode(Source source, double[] values) {
        int radial = source.columns();
        double[][] rows = new double[source.rows()][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * radial, (row + 1) * radial));
        return BallSignal.of(rows);
    }
}
