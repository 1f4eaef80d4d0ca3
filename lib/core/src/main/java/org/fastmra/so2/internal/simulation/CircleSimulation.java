package org.fastmra.so2.internal.simulation;

import java.util.OptionalDouble;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.internal.Checks;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.CircleData;
import org.hipparchus.complex.Complex;

/** Simulated observations over SO(2). The SNR is Σ |f_k|² over (L + 1) σ². */
public final class CircleSimulation extends Dataset<CircleSignal> implements Simulation<CircleSignal> {
    private final SimulatedSource simulated;

    private CircleSimulation(Complex[] signal, double sigma, long count, long seed) {
        this(new SimulatedSource(signal, sigma, Checks.atLeast("The number of observations", count, 1), seed));
    }

    private CircleSimulation(SimulatedSource simulated) {
        super(simulated, OptionalDouble.of(simulated.sigma()), CircleData::decode);
        this.simulated = simulated;
    }

    /** A signal that is zero has no SNR, and starts with noise 1. */
    public static Simulation<CircleSignal> of(CircleSignal signal) {
        Checks.inRange("The bandlimit", signal.bandlimit(), 1, Checks.MAX_BANDLIMIT);
        CircleSimulation unit = new CircleSimulation(Spectra.of(signal), 1, 50_000, 1);
        return signal.energy() > 0 ? unit.snr(1 / 50.0) : unit;
    }

    @Override
    public Simulation<CircleSignal> snr(double snr) {
        if (meanPower() == 0) {
            throw new IllegalArgumentException("The signal is zero, so it has no SNR; set the noise level instead.");
        }
        return noise(Math.sqrt(meanPower() / Checks.positive("The SNR", snr)));
    }

    @Override
    public double snr() {
        return meanPower() / (simulated.sigma() * simulated.sigma());
    }

    private double meanPower() {
        return Spectra.signal(simulated.signal()).energy() / simulated.rows();
    }

    @Override
    public Simulation<CircleSignal> noise(double sigma) {
        return new CircleSimulation(simulated.signal(), sigma, count(), simulated.seed());
    }

    @Override
    public Simulation<CircleSignal> count(long count) {
        return new CircleSimulation(simulated.signal(), simulated.sigma(), count, simulated.seed());
    }

    @Override
    public Simulation<CircleSignal> seed(long seed) {
        return new CircleSimulation(simulated.signal(), simulated.sigma(), count(), seed);
    }

    /** Returns the source with its seed, from which the true angles follow. */
    SimulatedSource simulated() {
        return simulated;
    }
}
