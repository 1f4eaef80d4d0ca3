package org.fastmra.so3.internal.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;

/** Observations of a signal in a ball, with their model. Rows are spherical harmonics, and columns are radial functions. */
public class BallData<S> extends Dataset<S> {
    private final SignalType<S> type;

    /** Its σ means nothing until {@link #model} sets it. */
    private final ObservationModel model;

    protected BallData(SignalType<S> type, ObservationModel model, OptionalDouble sigma) {
        super(model.plain().source(), sigma, values -> type.signal(decode(model.plain(), values)));
        this.type = type;
        this.model = model;
    }

    /** Returns observations of the paper's model. */
    public static <S> BallData<S> of(SignalType<S> type, Source source, OptionalDouble sigma) {
        return new BallData<>(type, new PlainModel(type.representation().group(), source, 1), sigma);
    }

    /** The same over SO(3). */
    public static BallData<BallSignal> of(Source source, OptionalDouble sigma) {
        return of(new SignalType.Ball(), source, sigma);
    }

    /** Returns a model's observations, stated to have its σ. */
    public static BallData<BallSignal> of(ObservationModel model) {
        return new BallData<>(new SignalType.Ball(), model, OptionalDouble.of(model.sigma()));
    }

    public static <S> SignalType<S> type(Observations<S> data) {
        return ((BallData<S>) Dataset.of(data)).type;
    }

    /** Refuses observations over another group than a method's. */
    public static void checkGroup(Observations<?> data, Group group) {
        Group found = type(data).representation().group();
        if (!found.equals(group)) {
            throw new IllegalArgumentException("These observations are over " + found + ", but the method is for "
                    + group + "; take it from SoN.of(" + found.dimension() + ").");
        }
    }

    /** Returns the bandlimit of some observations, with no pass. */
    public static int bandlimit(Observations<?> data) {
        return ((BallData<?>) Dataset.of(data)).model.bandlimit();
    }

    /** Returns what an estimator may know: the model with the stated σ, which is checked, or else the measured one. */
    public static ObservationModel model(Run run, Observations<?> data) {
        ObservationModel model = ((BallData<?>) Dataset.of(data)).model;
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
        ObservationModel model = ((BallData<?>) Dataset.of(data)).model;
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
    protected final BallData<S> derive(long first, long count, OptionalDouble sigma) {
        return new BallData<>(type, model.slice(first, count), sigma);
    }

    @Override
    public final BallData<S> over(Source numbers) {
        return of(type, numbers, sigma());
    }

    @Override
    public final void checkSameKind(Observations<S> other) {
        if (!type(other).equals(type)) {
            throw new IllegalArgumentException(
                    "Observations over " + type(other).representation().group() + " cannot be mixed with those over "
                            + type.representation().group() + "; give signals of one group.");
        }
    }

    @Override
    public final BallData<S> select(int[] indices) {
        return new BallData<>(type, model.select(indices), sigma());
    }

    private static Bands decode(PlainModel model, double[] values) {
        Source source = model.source();
        return Bands.ofRows(model.group(), Matrix.read(DoubleBuffer.wrap(values), source.rows(), source.columns()));
    }
}
