package org.fastmra.so2.internal.simulation;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.Shrinkage;
import org.hipparchus.complex.Complex;

/** The average with the true rotations: a yardstick, which only a simulation can give. */
public record Oracle(boolean shrunk) implements Estimator<CircleSignal> {
    @Override
    public String name() {
        return shrunk ? "shrunk-oracle" : "oracle";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        if (!(data instanceof CircleSimulation simulation)) {
            throw new IllegalArgumentException("The oracle needs the true rotations, which these observations lack;"
                    + " give it what So2.simulate returns.");
        }
        SimulatedSource source = simulation.simulated();
        try (Run run = new Run(shrunk ? "Known rotations, shrunk" : "Known rotations", engine)) {
            double[] means = run.mean("averaging", source, new KnownRotationsPass(source));
            Complex[] mean = Spectra.unpack(means, 0, source.rows());
            double variance = source.sigma() * source.sigma() / (double) source.count();
            CircleSignal signal = Spectra.signal(shrunk ? Shrinkage.denoise(mean, variance) : mean);
            return run.estimate(name(), signal, source.count(), source.sigma());
        }
    }

    @Override
    public String toString() {
        return "SO(2) " + name();
    }
}
