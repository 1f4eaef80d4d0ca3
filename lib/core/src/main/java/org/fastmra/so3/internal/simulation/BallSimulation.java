package org.fastmra.so3.internal.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.data.internal.RotationLaw;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.PlainModel;
import org.fastmra.so3.internal.model.SignalType;

/** Simulated observations of a signal in a ball, where the SNR is the mean square of its coefficients over σ². */
public final class BallSimulation<S> extends BallData<S> implements Simulation<S> {
    private final SimulatedSource numbers;

    /** Empty for uniform rotations. The source has its draws, so it is no part of this value. */
    private final transient Optional<RotationLaw> law;

    private BallSimulation(SignalType<S> type, SimulatedSource numbers, Optional<RotationLaw> law) {
        super(
                type,
                new PlainModel(numbers.bands().group(), numbers, numbers.sigma()),
                OptionalDouble.of(numbers.sigma()));
        this.numbers = numbers;
        this.law = law;
    }

    public static <S> Simulation<S> of(SignalType<S> type, S signal, Optional<RotationLaw> law) {
        Bands bands = type.bands(signal);
        return draw(type, bands, sigmaAt(bands, 0.02), 50_000, 1, law);
    }

    private static <S> Simulation<S> draw(
            SignalType<S> type, Bands bands, double sigma, long count, long seed, Optional<RotationLaw> law) {
        Checks.atLeast("The number of observations", count, 1);
        HeldRows drawn = law.map(own -> own.draws(count, seed)).orElse(null);
        return new BallSimulation<>(
                type, new SimulatedSource(type.representation(), bands, sigma, count, seed, drawn), law);
    }

    /** A zero signal has no SNR, but gives pure noise, which is of use as a control. */
    private static double sigmaAt(Bands signal, double snr) {
        return signal.energy() == 0 ? 1 : Math.sqrt(meanSquare(signal) / snr);
    }

    private static double meanSquare(Bands signal) {
        return signal.energy() / ((double) signal.group().rowsBelow(signal.bandlimit() + 1) * signal.radial());
    }

    SimulatedSource numbers() {
        return numbers;
    }

    @Override
    public Simulation<S> snr(double snr) {
        Bands signal = numbers.bands();
        if (signal.energy() == 0) {
            throw new IllegalArgumentException("The signal is zero, so no noise gives it an SNR; set noise(sigma).");
        }
        return noise(sigmaAt(signal, Checks.positive("The SNR", snr)));
    }

    @Override
    public double snr() {
        return meanSquare(numbers.bands()) / (numbers.sigma() * numbers.sigma());
    }

    @Override
    public Simulation<S> noise(double sigma) {
        return new BallSimulation<>(
                type(this),
                new SimulatedSource(
                        numbers.representation(), numbers.bands(), sigma, count(), numbers.seed(), numbers.drawn()),
                law);
    }

    @Override
    public Simulation<S> sampleNoise(double sigma, int samples) {
        Checks.atLeast("The number of samples", samples, 1);
        return noise(sigma);
    }

    @Override
    public Simulation<S> count(long count) {
        return draw(type(this), numbers.bands(), numbers.sigma(), count, numbers.seed(), law);
    }

    @Override
    public Simulation<S> seed(long seed) {
        return draw(type(this), numbers.bands(), numbers.sigma(), count(), seed, law);
    }

    @Override
    public String toString() {
        return count() + " simulated observations"
                + (numbers.bands().group().dimension() == 3
                        ? ""
                        : " over " + numbers.bands().group()) + " with L = "
                + numbers.bands().bandlimit() + ", R = "
                + numbers.columns() + ", SNR " + Checks.brief(snr()) + " (sigma " + Checks.brief(numbers.sigma())
                + "), seed " + numbers.seed() + (law.isPresent() ? ", your own rotations" : "");
    }
}
