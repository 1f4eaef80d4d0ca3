package org.fastmra.so2.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.Checks;
import org.fastmra.so2.CircleSignal;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * What every estimator starts from: the data, their moments and the noise level.
 *
 * @param bandlimit the highest frequency that is aligned; a Nyquist term above it is left to {@link Nyquist}
 * @param sigma the noise of a coefficient: E|ε|² = σ²
 * @param sigmaUnit the user's sigma over that of a coefficient: √N for rows of N samples, and otherwise 1
 */
public record Problem(
        Source source, int bandlimit, Moments moments, NoiseLevel measured, double sigma, double sigmaUnit) {

    /** Scores go as 1/σ², and would overflow single precision far below this share of an observation. */
    private static final double LOWEST_SIGMA = 1e-12;

    /** Below this share of an observation, noise cannot be told from rounding. */
    private static final double MEASURABLE_SIGMA = 1e-5;

    /** Makes one pass over the data, and warns if a given sigma disagrees with them. */
    public static Problem of(Observations<CircleSignal> data, Run run) {
        Source source = Dataset.of(data).source();
        OptionalInt samples = CircleData.sampleCount(data);
        int bandlimit = Math.min(source.rows() - 1, samples.isPresent() ? (samples.getAsInt() - 1) / 2 : source.rows());
        double unit = Math.sqrt(samples.orElse(1));
        Moments moments = Moments.of(source, run);
        NoiseLevel noise = NoiseLevel.of(moments, bandlimit);
        double found = Math.sqrt(noise.variance());
        if (data.sigma().isEmpty()) {
            if (source.count() < 2 || found == 0) {
                throw new FastmraException("The noise level cannot be measured from "
                        + (found == 0 ? "observations that are all zero" : "one observation") + "; give sigma.");
            }
            if (Double.isInfinite(noise.relativeError())) {
                run.warn("Frequency 0 does not show the noise, as when each row's mean was subtracted, so sigma is"
                        + " taken from the weakest frequency and may be too high; give sigma if it is known.");
            }
            return new Problem(source, bandlimit, moments, noise, found, unit);
        }
        double given = data.sigma().getAsDouble() / unit;
        boolean measurable = source.count() > 10 && Math.max(given, found) > MEASURABLE_SIGMA * moments.scale();
        if (measurable && noise.disagreesWith(given * given)) {
            run.warn("The given sigma, " + Checks.brief(given * unit) + ", disagrees with the data, which show about "
                    + Checks.brief(found * unit) + "; leave sigma out to use the measured one.");
        }
        return new Problem(source, bandlimit, moments, noise, Math.max(given, LOWEST_SIGMA * moments.scale()), unit);
    }

    public Problem withSigma(double value) {
        return new Problem(source, bandlimit, moments, measured, value, sigmaUnit);
    }

    /** Returns the problem on a part of its observations, with the moments and the noise level of the whole. */
    public Problem restrictedTo(Observations<CircleSignal> part) {
        return new Problem(Dataset.of(part).source(), bandlimit, moments, measured, sigma, sigmaUnit);
    }

    /** Returns sigma as the user states it. */
    public double statedSigma() {
        return sigma * sigmaUnit;
    }

    /** Returns √max(mean |y|² − σ², 0), the paper's estimate of a coefficient's magnitude. */
    public double magnitude(int frequency) {
        return Math.sqrt(Math.max(moments.second()[frequency] - sigma * sigma, 0));
    }

    /** Returns by how many standard errors a frequency's power exceeds that of noise alone. */
    public double powerScore(int frequency) {
        return Math.pow(magnitude(frequency) / sigma, 2) * Math.sqrt((double) source.count());
    }

    /** Returns the magnitude whose power is two standard errors above the measured one. */
    double largestMagnitude(int frequency) {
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
        Complex[] spectrum = new Complex[bandlimit + 1];
        Arrays.fill(spectrum, Complex.ZERO);
        spectrum[0] = moments.mean();
        return spectrum;
    }

    /** Returns where marching starts: the mean, and frequency 1 with phase 0, which fixes the global rotation. */
    public Complex[] marchingStart(Run run) {
        double rounding = 1e-6 * moments.scale();
        List<Integer> lost = IntStream.rangeClosed(1, bandlimit)
                .filter(k -> powerScore(k) < 2 || magnitude(k) < rounding)
                .boxed()
                .toList();
        if (!lost.isEmpty()) {
            run.warn("The coefficient vanishes, or is lost in the noise, at frequency "
                    + lost.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + (lost.get(0) == 1
                            ? "; marching builds every phase on frequency 1, so use the method auto."
                            : "; its phase is arbitrary there, and may make higher ones less exact."));
        }
        Complex[] spectrum = constant();
        spectrum[1] = new Complex(magnitude(1));
        return spectrum;
    }

    /** Returns the coefficient with the measured magnitude and the phase of {@code direction}, or 0 if it has none. */
    public Complex withPhaseOf(int frequency, Complex direction) {
        return Spectra.polar(magnitude(frequency), Spectra.power(direction) > 0 ? direction.getArgument() : 0);
    }

    /** Returns a signal's coefficients up to the aligned bandlimit, if it has the form of these data. */
    public Complex[] spectrumOf(CircleSignal signal) {
        if (signal.bandlimit() != bandlimit && signal.bandlimit() != source.rows() - 1) {
            throw new IllegalArgumentException("The signal has bandlimit " + signal.bandlimit()
                    + ", but the observations have " + (source.rows() - 1) + "; give a signal of their form.");
        }
        return Arrays.copyOf(Spectra.of(signal), bandlimit + 1);
    }

    /** Returns the log-likelihood an observation, given its only term that depends on the rotations. */
    double logLikelihood(Complex[] spectrum, double logEvidence) {
        double zero = moments.second()[0] + Spectra.power(spectrum[0].subtract(moments.mean()));
        double observed = Arrays.stream(moments.second(), 1, bandlimit + 1).sum();
        return logEvidence - (zero / 2 + observed + Spectra.movingPower(spectrum)) / (sigma * sigma);
    }

    /** Ends a fit. */
    public Estimate<CircleSignal> estimate(String method, Complex[] spectrum, Run run) {
        CircleSignal signal =
                source.rows() > spectrum.length ? Nyquist.complete(this, spectrum, run) : Spectra.signal(spectrum);
        return run.estimate(method, signal, source.count(), statedSigma());
    }
}
