package org.fastmra.so2.internal.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.data.internal.RotationLaw;
import org.fastmra.internal.Checks;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.CircleData;
import org.hipparchus.complex.Complex;

/** Simulated observations over SO(2). The SNR is Σ |f_k|² over (L + 1) σ². */
public final class CircleSimulation extends CircleData implements Simulation<CircleSignal> {
    private final SimulatedSource simulated;

    /** Empty for uniform angles. The source has its draws, so it is no part of this value. */
    private final transient Optional<RotationLaw> law;

    private CircleSimulation(SimulatedSource simulated, Optional<RotationLaw> law) {
        super(simulated, OptionalDouble.of(simulated.sigma()));
        this.simulated = simulated;
        this.law = law;
    }

    /** A signal that is zero has no SNR, and starts with noise 1. */
    public static Simulation<CircleSignal> of(CircleSignal signal, Optional<RotationLaw> law) {
        Checks.inRange("The bandlimit", signal.bandlimit(), 1, Checks.MAX_BANDLIMIT);
        CircleSimulation unit = draw(Spectra.of(signal), 1, 50_000, 1, law);
        return signal.energy() > 0 ? unit.snr(1 / 50.0) : unit;
    }

    private static CircleSimulation draw(
            Complex[] signal, double sigma, long count, long seed, Optional<RotationLaw> law) {
        Checks.atLeast("The number of observations", count, 1);
        HeldRows drawn = law.map(own -> own.draws(count, seed)).orElse(null);
        return new CircleSimulation(new SimulatedSource(signal, sigma, count, seed, drawn), law);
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
        return new CircleSimulation(
                new SimulatedSource(simulated.signal(), sigma, count(), simulated.seed(), simulated.drawn()), law);
    }

    @Override
    public Simulation<CircleSignal> sampleNoise(double sigma, int samples) {
        Checks.atLeast("The number of samples", samples, 2L * simulated.rows() - 1);
        return noise(Checks.positive("The noise level sigma", sigma) / Math.sqrt(samples));
    }

    @Override
    public Simulation<CircleSignal> count(long count) {
        return draw(simulated.signal(), simulated.sigma(), count, simulated.seed(), law);
    }

    @Override
    public Simulation<CircleSignal> seed(long seed) {
        return draw(simulated.signal(), simulated.sigma(), count(), seed, law);
    }

    /** Returns the source, which knows the true angles. */
    SimulatedSource simulated() {
        return simulated;
    }
}
