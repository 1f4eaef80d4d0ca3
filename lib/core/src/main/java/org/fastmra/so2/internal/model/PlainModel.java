package org.fastmra.so2.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Replay;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StateTable;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.posterior.AnglePosterior;
import org.fastmra.so2.internal.posterior.PosteriorCursor;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * Observations y_k = f_k e^(−ikθ) + ε_k, equation (3), with their moments, noise level and likelihood.
 *
 * @param bandlimit the highest frequency that is aligned; a Nyquist term above it is left to {@link Nyquist}
 * @param sigma the noise of a coefficient: E|ε|² = σ²
 * @param sigmaUnit the user's sigma over that of a coefficient: √N for rows of N samples, and otherwise 1
 */
public record PlainModel(
        Source source, int bandlimit, Moments moments, NoiseLevel measured, double sigma, double sigmaUnit) {

    /** Scores go as 1/σ², and would overflow single precision far below this share of an observation. */
    private static final double LOWEST_SIGMA = 1e-12;

    /** Below this share of an observation, noise cannot be told from rounding. */
    private static final double MEASURABLE_SIGMA = 1e-5;

    /** Makes one pass over the data, and warns if a given sigma disagrees with them. */
    public static PlainModel of(Run run, Observations<CircleSignal> data) {
        return of(run, data, run::warn);
    }

    /** The same with no warning, for a mixture, whose classes pass for noise. */
    public static PlainModel unchecked(Run run, Observations<CircleSignal> data) {
        return of(run, data, warning -> {});
    }

    private static PlainModel of(Run run, Observations<CircleSignal> data, Consumer<String> warn) {
        Source source = Dataset.of(data).source();
        OptionalInt samples = CircleData.sampleCount(data);
        int bandlimit = Math.min(source.rows() - 1, samples.isPresent() ? (samples.getAsInt() - 1) / 2 : source.rows());
        double unit = Math.sqrt(samples.orElse(1));
        Moments moments = Moments.measure(run, source);
        NoiseLevel noise = NoiseLevel.of(moments, bandlimit);
        double found = Math.sqrt(noise.variance());
        if (data.sigma().isEmpty()) {
            if (source.count() < 2 || found == 0) {
                throw new FastmraException("The noise level cannot be measured from "
                        + (found == 0 ? "observations that are all zero" : "one observation") + "; give sigma.");
            }
            if (Double.isInfinite(noise.relativeError())) {
                warn.accept("Frequency 0 does not show the noise, as when each row's mean was subtracted, so sigma is"
                        + " taken from the weakest frequency and may be too high; give sigma if it is known.");
            }
            return new PlainModel(source, bandlimit, moments, noise, found, unit);
        }
        double given = data.sigma().getAsDouble() / unit;
        boolean measurable = source.count() > 10 && Math.max(given, found) > MEASURABLE_SIGMA * moments.scale();
        if (measurable && noise.disagreesWith(given * given)) {
            warn.accept(
                    "The given sigma, " + Checks.brief(given * unit) + ", disagrees with the data, which show about "
                            + Checks.brief(found * unit) + "; leave sigma out to use the measured one.");
        }
        return new PlainModel(source, bandlimit, moments, noise, Math.max(given, LOWEST_SIGMA * moments.scale()), unit);
    }

    public PlainModel withSigma(double value) {
        return new PlainModel(source, bandlimit, moments, measured, value, sigmaUnit);
    }

    /** Returns the model of a run of the observations, with the moments and the noise level of the whole. */
    public PlainModel slice(long first, long count) {
        return new PlainModel(source.slice(first, count), bandlimit, moments, measured, sigma, sigmaUnit);
    }

    /** Makes one pass, and returns the model of the observations of these indices, at this model's σ. */
    public PlainModel select(Run run, int[] indices) {
        Source chosen = source.select(indices);
        Moments own = Moments.measure(run, chosen);
        return new PlainModel(chosen, bandlimit, own, NoiseLevel.of(own, bandlimit), sigma, sigmaUnit);
    }

    /** Makes one pass for each observation's log-likelihood, less a term that is the same for every signal. */
    public double[] evidences(Run run, Complex[] signal, int angles) {
        return run.states("comparing classes", source, new EvidencePass(signal, sigma, angles))
                .column(0);
    }

    public long count() {
        return source.count();
    }

    /** Returns sigma as the user states it. */
    public double statedSigma() {
        return sigma * sigmaUnit;
    }

    /** Returns r_k = √max(mean |y_k|² − σ², 0), the estimate of a coefficient's magnitude in equation (5). */
    public double magnitude(int frequency) {
        return Math.sqrt(Math.max(moments.second()[frequency] - sigma * sigma, 0));
    }

    /** Returns by how many standard errors a frequency's power exceeds that of noise alone. */
    public double powerScore(int frequency) {
        return Math.pow(magnitude(frequency) / sigma, 2) * Math.sqrt((double) source.count());
    }

    /** Returns the magnitude whose power is two standard errors above the measured one. */
    public double largestMagnitude(int frequency) {
        return Math.sqrt(Math.pow(magnitude(frequency), 2) + 2 * sigma * sigma / Math.sqrt((double) source.count()));
    }

    /** Returns whether a frequency has more power than noise could give it, at the measured noise level. */
    public boolean isClearlyPresent(int frequency) {
        double own = 1 / Math.sqrt((double) source.count());
        double noise = Double.isFinite(measured.relativeError()) ? measured.relativeError() : 2 * own;
        return Math.log(moments.second()[frequency] / measured.variance()) > significance() * Math.hypot(own, noise);
    }

    /** Returns a bar that standard normal numbers, one for each frequency, pass less than once in 10,000 signals. */
    public double significance() {
        return Math.sqrt(2) * Erf.erfcInv(2e-4 / bandlimit);
    }

    /** Returns the signal that has frequency 0, the data's mean, and nothing else. */
    public Complex[] constant() {
        return Spectra.with(Spectra.zeros(bandlimit), 0, moments.mean());
    }

    /** Returns a signal's coefficients up to the aligned bandlimit, if it has the form of these data. */
    public Complex[] spectrumOf(CircleSignal signal) {
        if (signal.bandlimit() != bandlimit && signal.bandlimit() != source.rows() - 1) {
            throw new IllegalArgumentException("The signal has bandlimit " + signal.bandlimit()
                    + ", but the observations have " + (source.rows() - 1) + "; give a signal of their form.");
        }
        return Arrays.copyOf(Spectra.of(signal), bandlimit + 1);
    }

    /** The E-step on a grid of angles: one pass, for the frequencies from {@code low} to {@code high} inclusive. */
    public Expectation expect(Run run, String stage, Complex[] signal, int angles, int low, int high) {
        Quadratures.checkGrid(angles, bandlimit);
        double[] means = run.mean(stage, source, new ExpectationPass(signal, sigma, angles, low, high));
        Complex[] aligned = Spectra.zeros(bandlimit);
        for (int k = low; k <= high; k++) {
            aligned[k] = new Complex(means[2 * k], means[2 * k + 1]);
        }
        return new Expectation(logLikelihood(signal, means[0]), aligned);
    }

    /** Returns the posteriors that {@link #expect} sums, one by one. */
    public Replay<AnglePosterior> posteriors(Complex[] signal, int angles) {
        Quadratures.checkGrid(angles, bandlimit);
        return new Replay<>(source, Simd.TILE, reader -> new PosteriorCursor(reader, signal, sigma, angles));
    }

    /** The M-step, after an E-step for every frequency from 1: the mean of the observations, each turned back. */
    public Complex[] maximise(Expectation expectation) {
        return Spectra.with(expectation.aligned(), 0, moments.mean());
    }

    /** Makes one pass, and returns a regression's sums for each frequency from {@code low} to {@code high} inclusive. */
    public List<RegressionSums> regress(Run run, String stage, Complex[] signal, int angles, int low, int high) {
        Quadratures.checkGrid(angles, bandlimit);
        RegressionPass pass = new RegressionPass(signal, sigma, angles, low, high);
        double[] means = run.mean(stage, source, pass);
        return IntStream.rangeClosed(low, high)
                .mapToObj(k -> pass.read(means, k, count()))
                .toList();
    }

    /** Makes one pass, and returns a table of one column: each observation's likeliest angle. */
    public StateTable poses(Run run, Complex[] signal) {
        return run.states("poses", source, new PosePass(signal));
    }

    /** Makes one pass for the log-likelihood per observation, equation (6). */
    public double logLikelihood(Run run, Complex[] signal, int angles) {
        return expect(run, "likelihood", signal, angles, 1, 0).logLikelihood();
    }

    /** Returns the log-likelihood per observation, given its only term that depends on the rotations. */
    public double logLikelihood(Complex[] spectrum, double logEvidence) {
        double zero = moments.second()[0] + Spectra.power(spectrum[0].subtract(moments.mean()));
        double observed = Arrays.stream(moments.second(), 1, bandlimit + 1).sum();
        return logEvidence - (zero / 2 + observed + Spectra.movingPower(spectrum)) / (sigma * sigma);
    }

    /** Ends a fit, with one more pass if the data have a Nyquist term. */
    public Estimate<CircleSignal> estimate(Run run, String method, Complex[] spectrum) {
        CircleSignal signal =
                source.rows() > spectrum.length ? Nyquist.complete(run, this, spectrum) : Spectra.signal(spectrum);
        return run.estimate(method, signal, source.count(), statedSigma());
    }
}
