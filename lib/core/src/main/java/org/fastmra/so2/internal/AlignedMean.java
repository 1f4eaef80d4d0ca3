package org.fastmra.so2.internal;

import org.fastmra.data.internal.Run;
import org.hipparchus.complex.Complex;

/**
 * The mean of the observations, each turned back by its posterior under a signal. It is EM's update; and at a frequency
 * that the signal lacks, it is the paper's Z_k.
 *
 * @param spectrum the mean at frequency 0 and at the frequencies that were asked for, and zero elsewhere
 * @param logLikelihood that of the signal, for an observation
 */
public record AlignedMean(Complex[] spectrum, double logLikelihood) {

    /** Makes one pass, for the frequencies from {@code low} to {@code high} inclusive. */
    public static AlignedMean of(
            Problem problem, Complex[] signal, int angles, int low, int high, Run run, String stage) {
        Posterior.checkGrid(angles, problem.bandlimit());
        double[] means = run.mean(stage, problem.source(), new Sums(signal, problem.sigma(), angles, low, high));
        Complex[] spectrum = problem.constant();
        for (int k = low; k <= high; k++) {
            spectrum[k] = new Complex(means[2 * k], means[2 * k + 1]);
        }
        return new AlignedMean(spectrum, problem.logLikelihood(signal, means[0]));
    }

    /** Makes one pass for the log-likelihood alone. */
    public static double logLikelihood(Problem problem, Complex[] signal, int angles, Run run) {
        return of(problem, signal, angles, 1, 0, run, "likelihood").logLikelihood;
    }

    private record Sums(Complex[] signal, double sigma, int angles, int low, int high) implements TilePass {
        @Override
        public int rows() {
            return Math.max(Posterior.highestFrequency(signal), high) + 1;
        }

        @Override
        public int length() {
            return 2 * high + 2;
        }

        @Override
        public TileSum newTileSum() {
            Posterior posterior = new Posterior(signal, sigma, angles, high);
            return (tile, first, lanes, sums) -> {
                sums[0] += posterior.weigh(tile, lanes);
                for (int k = low; k <= high; k++) {
                    double real = 0;
                    double imaginary = 0;
                    for (int lane = 0; lane < lanes; lane++) {
                        real += posterior.alignedReal(tile, k, lane);
                        imaginary += posterior.alignedImaginary(tile, k, lane);
                    }
                    sums[2 * k] += real;
                    sums[2 * k + 1] += imaginary;
                }
            };
        }
    }
}
