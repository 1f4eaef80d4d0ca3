package org.fastmra.so3.internal.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.data.internal.RotationLaw;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.PlainModel;

/** Simulated observations over SO(3), where SNR = ‖F‖² / (σ² (L + 1)² R). */
public final class BallSimulation extends BallData implements Simulation<BallSignal> {
    private final SimulatedSource numbers;

    /** Empty for uniform rotations. The source has its draws, so it is no part of this value. */
    private final transient Optional<RotationLaw> law;

    private BallSimulation(SimulatedSource numbers, Optional<RotationLaw> law) {
        super(new PlainModel(numbers, numbers.sigma()), OptionalDouble.of(numbers.sigma()));
        this.numbers = numbers;
        this.law = law;
    }

    public static Simulation<BallSignal> of(BallSignal signal, Optional<RotationLaw> law) {
        return draw(Bands.of(signal), sigmaAt(signal, 0.02), 50_000, 1, law);
    }

    private static BallSimulation draw(Bands bands, double sigma, long count, long seed, Optional<RotationLaw> law) {
        Checks.atLeast("The number of observations", count, 1);
        HeldRows drawn = law.map(own -> own.draws(count, seed)).orElse(null);
        return new BallSimulation(new SimulatedSource(bands, sigma, count, seed, drawn), law);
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
        return new BallSimulation(
                new SimulatedSource(numbers.bands(), sigma, count(), numbers.seed(), numbers.drawn()), law);
    }

    @Override
    public Simulation<BallSignal> sampleNoise(double sigma, int samples) {
        Checks.atLeast("The number of samples", samples, 1);
        return noise(sigma);
    }

    @Override
    public Simulation<BallSignal> count(long count) {
        return draw(numbers.bands(), numbers.sigma(), count, numbers.seed(), law);
    }

    @Override
    public Simulation<BallSignal> seed(long seed) {
        return draw(numbers.bands(), numbers.sigma(), count(), seed, law);
    }

    @Override
    public String toString() {
        return count() + " simulated observations with L = " + numbers.bands().bandlimit() + ", R = "
                + numbers.columns() + ", SNR " + Checks.brief(snr()) + " (sigma " + Checks.brief(numbers.sigma())
                + "), seed " + numbers.seed() + (law.isPresent() ? ", your own rotations" : "");
    }
}
