package org.fastmra.so2;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.CircleSimulation;
import org.fastmra.so2.internal.Spectra;

/** The average with the true rotations: a yardstick, which only a simulation can give. */
final class CircleOracle implements Estimator<CircleSignal> {
    @Override
    public String name() {
        return "oracle";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        if (!(data instanceof CircleSimulation simulation)) {
            throw new IllegalArgumentException("The oracle needs the true rotations, which these observations lack;"
                    + " give it what So2.simulate returns.");
        }
        try (Run run = new Run("Known rotations", engine)) {
            CircleSignal mean = Spectra.signal(simulation.meanAtTrueAngles(run));
            return run.estimate(name(), mean, data.count(), data.sigma().orElseThrow());
        }
    }

    @Override
    public String toString() {
        return "SO(2) oracle";
    }
}
