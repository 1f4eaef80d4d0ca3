package org.fastmra.so2.internal;

import java.util.OptionalDouble;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.CircleSignal;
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

    /** Returns the mean of the observations, each turned back by its true angle. Only the oracle calls it. */
    public Complex[] meanAtTrueAngles(Run run) {
        int rows = simulated.rows();
        return Spectra.unpack(run.mean("averaging", simulated, new TurnedBack(rows, simulated.seed())), 0, rows);
    }

    private record TurnedBack(int rows, long seed) implements TilePass {
        @Override
        public int length() {
            return 2 * rows;
        }

        @Override
        public TileSum newTileSum() {
            return (tile, first, lanes, sums) -> {
                for (int lane = 0; lane < lanes; lane++) {
                    Complex step = Spectra.polar(1, SimulatedSource.angle(seed, first + lane));
                    Complex turn = Complex.ONE;
                    for (int k = 0; k < rows; k++) {
                        Complex turned = turn.multiply(
                                new Complex(TilePass.real(tile, k, lane), TilePass.imaginary(tile, k, lane)));
                        sums[2 * k] += turned.getReal();
                        sums[2 * k + 1] += turned.getImaginary();
                        turn = turn.multiply(step);
                    }
                }
            };
        }
    }
}
