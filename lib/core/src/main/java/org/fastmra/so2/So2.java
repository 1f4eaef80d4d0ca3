package org.fastmra.so2;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.fastmra.data.Classes;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.RotationLaw;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.StateTable;
import org.fastmra.data.internal.mixture.Classified;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.rows.OwnObservations;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.auto.Auto;
import org.fastmra.so2.internal.auto.CircleFamily;
import org.fastmra.so2.internal.bispectrum.Bispectrum;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.fastmra.so2.internal.simulation.CircleSimulation;
import org.fastmra.so2.internal.simulation.Oracle;
import org.hipparchus.complex.Complex;

/**
 * Multi-reference alignment on the circle. An observation is y<sub>k</sub> = f<sub>k</sub> e<sup>−ikθ</sup> +
 * ε<sub>k</sub> for k = 0 to L, with θ unknown and E|ε<sub>k</sub>|² = σ². For observations read as rows of real
 * samples, σ is the noise of one sample, unless a call names the coefficient.
 *
 * <pre>{@code
 * var signal = So2.randomSignal(5, 1);
 * var data = So2.simulate(signal).noise(2).count(100_000);
 * So2.mse(So2.fastMle().fit(data).signal(), signal);
 * }</pre>
 */
public final class So2 {
    private So2() {}

    /** Returns a signal as the paper draws them: standard normal real and imaginary parts, and f₀ real. L is 1 to 64. */
    public static CircleSignal randomSignal(int bandlimit, long seed) {
        Random random = Spectra.random(seed, 0);
        Complex[] spectrum = new Complex[Checks.inRange("The bandlimit", bandlimit, 1, Checks.MAX_BANDLIMIT) + 1];
        Arrays.setAll(spectrum, k -> new Complex(random.nextGaussian(), k == 0 ? 0 : random.nextGaussian()));
        return Spectra.signal(spectrum);
    }

    /** Returns observations of a signal at uniform angles. The SNR is the signal's energy over (L + 1) σ². */
    public static Simulation<CircleSignal> simulate(CircleSignal signal) {
        return CircleSimulation.of(signal, Optional.empty());
    }

    /**
     * The same with angles from your own distribution, in radians. They are drawn in turn from one generator, which
     * follows from the simulation's seed. The library's estimators still take the angles to be uniform.
     *
     * <pre>{@code
     * var data = So2.simulate(signal, random -> 0.5 * random.nextGaussian());
     * }</pre>
     */
    public static Simulation<CircleSignal> simulate(CircleSignal signal, ToDoubleFunction<Random> angles) {
        return CircleSimulation.of(signal, Optional.of(new RotationLaw(1, random ->
                new double[] {angles.applyAsDouble(random)})));
    }

    /**
     * Returns your own observations, with no stated noise level. Each row has the N real samples of one, at the angles
     * 2πj/N; N is 3 or more. They are copied, in single precision.
     */
    public static Observations<CircleSignal> observations(double[][] samples) {
        return observations(Arrays.asList(samples));
    }

    /**
     * The same from a table with an observation a row, or from a list of {@link CircleSignal}s, of {@code double[]} or of
     * lists of numbers. A table's columns of text, and one that numbers its rows, are left out with a notice.
     */
    public static Observations<CircleSignal> observations(Iterable<?> rows) {
        return OwnObservations.circle(rows);
    }

    /** The same from a CSV file, or other text with an observation a line; or from an NPY file, which is read in place. */
    public static Observations<CircleSignal> observations(Path file) {
        return OwnObservations.circle(file);
    }

    /** The same for the file of this name. */
    public static Observations<CircleSignal> observations(String file) {
        return observations(Path.of(file));
    }

    /** Returns what the first two moments say, from one pass. */
    public static CircleMoments moments(Observations<CircleSignal> data) {
        try (Run run = new Run("Moments", Engine.threads())) {
            return new CircleMoments(PlainModel.of(run, data));
        }
    }

    /** Returns each observation's posterior over its angle, at the stated noise level or else the measured one. */
    public static CirclePosteriors posteriors(CircleSignal signal, Observations<CircleSignal> data) {
        try (Run run = new Run("Noise level", Engine.threads())) {
            PlainModel model = PlainModel.of(run, data);
            Complex[] spectrum = model.spectrumOf(signal);
            return new CirclePosteriors(model, spectrum, Quadratures.resolving(spectrum, model.sigma()));
        }
    }

    /**
     * Returns the 2 × 2 matrix by which {@link CircleSignal#rotate} acts on a coefficient's real and imaginary parts:
     * [[cos kθ, sin kθ], [−sin kθ, cos kθ]].
     */
    public static double[][] wigner(int frequency, double angle) {
        double cos = Math.cos(Checks.inRange("The frequency", frequency, 0, Checks.MAX_BANDLIMIT) * angle);
        double sin = Math.sin(frequency * angle);
        return new double[][] {{cos, sin}, {-sin, cos}};
    }

    /** Returns the most accurate method, which has nothing to set: maximum likelihood, with shrinkage. */
    public static Estimator<CircleSignal> auto() {
        return new Auto();
    }

    /** Returns the paper's Algorithm 1, on 1,000 angles. */
    public static CircleMarching fastMle() {
        return new CircleMarching(false, Quadratures.PAPER_ANGLES, 0);
    }

    /** Returns marching with a ridge regression in place of the phase-only step, so that doubtful coefficients shrink. */
    public static CircleMarching regression() {
        return new CircleMarching(true, Quadratures.PAPER_ANGLES, 0);
    }

    /** Returns the single-pass variant of Algorithm 1, on 1,000 angles. */
    public static CircleSinglePass singlePass() {
        return new CircleSinglePass(Quadratures.PAPER_ANGLES);
    }

    /** Returns expectation-maximization with the paper's settings, from a random start. */
    public static CircleEm em() {
        return new CircleEm();
    }

    /** Returns frequency marching on the bispectrum. */
    public static Estimator<CircleSignal> bispectrum() {
        return new Bispectrum();
    }

    /** Returns the average with the true rotations. It accepts only what {@link #simulate} returns. */
    public static Estimator<CircleSignal> oracle() {
        return new Oracle(false);
    }

    /** Returns the {@link #oracle()} with the same shrinkage of magnitudes that {@code auto} applies. */
    public static Estimator<CircleSignal> shrunkOracle() {
        return new Oracle(true);
    }

    /** Estimates two halves of the data apart, on all cores, and tests what they agree on. */
    public static CircleHalfSets halves(Estimator<CircleSignal> method, Observations<CircleSignal> data) {
        return halves(method, data, Engine.threads());
    }

    /** Estimates two halves of the data apart, on the given engine, and tests what they agree on. */
    public static CircleHalfSets halves(
            Estimator<CircleSignal> method, Observations<CircleSignal> data, Engine engine) {
        return CircleHalfSets.of(method, data, engine);
    }

    /** Returns the estimate turned by the angle, found to rounding, that brings it closest to the truth. */
    public static CircleSignal align(CircleSignal estimate, CircleSignal truth) {
        return Spectra.signal(Shift.aligned(Spectra.of(estimate), Spectra.of(truth)));
    }

    /**
     * Returns the paper's relative MSE: Σ |estimate<sub>k</sub> − truth<sub>k</sub>|² over the frequencies from 0,
     * after alignment, over the truth's energy. If the bandlimits differ, missing coefficients count as zero.
     */
    public static double mse(CircleSignal estimate, CircleSignal truth) {
        if (truth.energy() == 0) {
            throw new IllegalArgumentException(
                    "The true signal is zero, so no error is relative to it; give a signal with some energy.");
        }
        int bandlimit = Math.max(estimate.bandlimit(), truth.bandlimit());
        return Shift.squaredDistance(padded(estimate, bandlimit), padded(truth, bandlimit)) / truth.energy();
    }

    private static Complex[] padded(CircleSignal signal, int bandlimit) {
        Complex[] spectrum = Arrays.copyOf(Spectra.of(signal), bandlimit + 1);
        Arrays.fill(spectrum, signal.bandlimit() + 1, spectrum.length, Complex.ZERO);
        return spectrum;
    }

    /**
     * Returns the log-likelihood per observation: log mean exp(−|y₀ − f₀|² / 2σ² − Σ |y<sub>k</sub> − f<sub>k</sub>
     * e<sup>−ikθ</sup>|² / σ²), over a grid that resolves the posterior, of at most 8,192 angles. A Nyquist term is
     * left out.
     */
    public static double logLikelihood(CircleSignal signal, Observations<CircleSignal> data) {
        try (Run run = new Run("Likelihood", Engine.threads())) {
            PlainModel model = PlainModel.of(run, data);
            Complex[] spectrum = model.spectrumOf(signal);
            int angles = Quadratures.resolving(spectrum, model.sigma());
            return model.logLikelihood(run, spectrum, angles);
        }
    }

    /**
     * Returns each observation's likeliest angle, in radians from 0 to 2π and tied to no grid: observation i is about
     * {@code signal.rotate(poses.get(i))}. A Nyquist term is left out. If all angles are as likely, the pose is 0.
     */
    public static List<Double> poses(CircleSignal signal, Observations<CircleSignal> data) {
        Checks.fitsHeap("A list of " + data.count() + " poses", 48 * data.count());
        try (Run run = new Run("Poses", Engine.threads())) {
            PlainModel model = PlainModel.of(run, data);
            StateTable angles = model.poses(run, model.spectrumOf(signal));
            return LongStream.range(0, angles.count())
                    .mapToObj(i -> angles.get(i, 0))
                    .toList();
        }
    }

    /** Measures the noise level from the moments of the data, in one pass. A stated sigma is ignored. */
    public static double estimateSigma(Observations<CircleSignal> data) {
        try (Run run = new Run("Noise level", Engine.threads())) {
            return PlainModel.of(run, data.withUnknownSigma()).statedSigma();
        }
    }

    /**
     * Sorts observations of several signals into so many classes, from 1 to 20, and estimates each by a method. {@link
     * org.fastmra.data.Mixture} simulates such observations.
     */
    public static Classes<CircleSignal> classes(
            Estimator<CircleSignal> method, Observations<CircleSignal> data, int count) {
        return classes(method, data, count, Engine.threads());
    }

    /** The same on the given engine. */
    public static Classes<CircleSignal> classes(
            Estimator<CircleSignal> method, Observations<CircleSignal> data, int count, Engine engine) {
        Classified.check(data, count);
        try (Run run = new Run("classes", engine)) {
            return Classified.fit(method, data, CircleFamily.sort(run, data, count), run);
        }
    }
}
