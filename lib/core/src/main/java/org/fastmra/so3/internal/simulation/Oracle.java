package org.fastmra.so3.internal.simulation;

import java.nio.DoubleBuffer;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Shrinkage;
import org.fastmra.so3.internal.model.SignalType;

/** The average with the true rotations undone. It is a yardstick, not an estimator that real data allow. */
public record Oracle<S>(SignalType<S> type, boolean shrunk) implements Estimator<S> {
    @Override
    public String name() {
        return shrunk ? "shrunk-oracle" : "oracle";
    }

    @Override
    public Estimate<S> fit(Observations<S> data, Engine engine) {
        BallData.checkGroup(data, type.representation().group());
        KnownRotationsPass pass = new KnownRotationsPass(data);
        Source source = Dataset.of(data).source();
        double sigma = data.sigma().orElseThrow();
        try (Run run = new Run(shrunk ? "shrunk oracle" : "oracle", engine)) {
            double[] means = run.mean("known rotations", source, pass);
            Bands bands = Bands.ofRows(
                    type.representation().group(),
                    Matrix.read(DoubleBuffer.wrap(means), source.rows(), source.columns()));
            Bands result = shrunk ? Shrinkage.denoise(bands, sigma * sigma / (double) data.count()) : bands;
            return run.estimate(name(), type.signal(result), data.count(), sigma);
        }
    }

    @Override
    public String toString() {
        return name() + " over " + type.representation().group();
    }
}
