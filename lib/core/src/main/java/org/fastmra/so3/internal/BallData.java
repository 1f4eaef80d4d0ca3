package org.fastmra.so3.internal;

import java.util.OptionalDouble;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Matrices;

/** Sources whose rows are spherical harmonics and whose columns are radial functions. */
public final class BallData {
    private BallData() {}

    public static Dataset<BallSignal> of(Source source, OptionalDouble sigma) {
        return new Dataset<>(source, sigma, values -> decode(source, values));
    }

    public static int bandlimit(Source source) {
        return (int) Math.round(Math.sqrt(source.rows())) - 1;
    }

    /** Refuses a signal of another shape than the observations. */
    public static void checkShape(String name, BallSignal signal, Source source) {
        if (signal.bandlimit() != bandlimit(source) || signal.radialCount() != source.columns()) {
            throw new IllegalArgumentException(name + " has L = " + signal.bandlimit() + " and R = "
                    + signal.radialCount() + ", but the observations have L = " + bandlimit(source) + " and R = "
                    + source.columns() + "; expand it in their basis.");
        }
    }

    public static BallSignal decode(Source source, double[] values) {
        return BallSignal.of(Matrices.unflatten(values, 0, source.rows(), source.columns()));
    }
}
