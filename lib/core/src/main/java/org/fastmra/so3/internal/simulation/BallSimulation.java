package org.fastmra.so3.internal.simulation;

import java.util.OptionalDouble;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.PlainModel;

/** Simulated observations over SO(3), where SNR = ‖F‖² / (σ² (L + 1)² R). */
public final class BallSimulation extends BallData implements Simulation<BallSignal> {
    private final SimulatedSource numbers;

    private BallSimulation(SimulatedSource numbers) {
        super(new PlainModel(numbers, numbers.sigma()), OptionalDouble.of(numbers.sigma()));
        this.numbers = numbers;
    }

    public static Simulation<BallSignal> of(BallSignal signal) {
        return new BallSimulation(new SimulatedSource(Bands.of(signal), 1, 50_000, 1)).noise(sigmaAt(signal, 0.02));
    }

    /** A zero signal has no SNR, but gives pure noise, which is of use as a control. */
    private static double sigmaAt(BallSignal signal, double snr) {
        return signal.energy() == 0 ? 1 : Math.sqrt(meanSquare(signal) / snr);
    }

    private static double meanSquare(BallSignal signal) {
        return signal.energy() / (Math.pow(signal.bandlimit() + 1, 2) * signal.radialCount());
    }

    SimulatedSource numbers() {
        return numbers;
    }

    @Override
    public Simulation<BallSignal> snr(double snr) {
        BallSignal signal = numbers.bands().signal();
        if (signal.energy() == 0) {
            throw new IllegalArgumentException("The signal is zero, so no noise gives it an SNR; set noise(sigma).");
        }
        return noise(sigmaAt(signal, Checks.positive("The SNR", snr)));
    }

    @Override
    public double snr() {
        return meanSquare(numbers.bands().signal()) / (numbers.sigma() * numbers.sigma());
    }

    @Override
    public Simulation<BallSignal> noise(double sigma) {
        return new BallSimulation(new SimulatedSource(numbers.bands(), sigma, count(), numbers.seed()));
    }

    @Override
    public Simulation<BallSignal> count(long count) {
        Checks.atLeast("The number of observations", count, 1);
        return new BallSimulation(new SimulatedSource(numbers.bands(), numbers.sigma(), count, numbers.seed()));
    }

    @Override
    public Simulation<BallSignal> seed(long seed) {
        return new BallSimulation(new SimulatedSource(numbers.bands(), numbers.sigma(), count(), seed));
    }

    @Override
    public String toString() {
        return count() + " simulated observations with L = " + numbers.bands().bandlimit() + ", R = "
                + numbers.columns() + ", SNR " + Checks.brief(snr()) + " (sigma " + Checks.brief(numbers.sigma())
                + "), seed " + numbers.seed();
    }
}
