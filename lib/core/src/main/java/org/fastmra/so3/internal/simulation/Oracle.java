package org.fastmra.so3.internal.simulation;

import java.nio.DoubleBuffer;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.Shrinkage;

/** The average with the true rotations undone. It is a yardstick, not an estimator that real data allow. */
public record Oracle(boolean shrunk) implements Estimator<BallSignal> {
    @Override
    public String name() {
        return shrunk ? "shrunk-oracle" : "oracle";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        KnownRotationsPass pass = new KnownRotationsPass(data);
        Source source = Dataset.of(data).source();
        double sigma = data.sigma().orElseThrow();
        try (Run run = new Run(shrunk ? "shrunk oracle" : "oracle", engine)) {
            double[] means = run.mean("known rotations", source, pass);
            Bands bands = Bands.ofRows(Matrix.read(DoubleBuffer.wrap(means), source.rows(), source.columns()));
            Bands result = shrunk ? Shrinkage.denoise(bands, sigma * sigma / (double) data.count()) : bands;
            return run.estimate(name(), result.signal(), data.count(), sigma);
        }
    }

    @Override
    public String toString() {
        return name() + " over SO(3)";
    }
}
