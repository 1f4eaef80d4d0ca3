package org.fastmra.so2.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.hipparchus.complex.Complex;

/**
 * One frequency's observations y set against w = E e^(ikθ), the posterior moment given other frequencies. Since E y =
 * f conj(w), they determine f; and if f is zero, the phase of y w is uniform whatever the noise level.
 *
 * @param aligned the mean of y w
 * @param alignedPower the mean of |y w|²
 * @param weightPower the mean of |w|²
 * @param weightSquare the mean of w²
 */
public record Regression(long count, Complex aligned, double alignedPower, double weightPower, Complex weightSquare) {
    private static final int SUMS = 6;

    /** Makes one pass, and returns a regression for each frequency from {@code low} to {@code high} inclusive. */
    public static List<Regression> of(Problem problem, Complex[] signal, int low, int high, Run run, String stage) {
        int angles = Posterior.resolvingAngles(signal, problem.sigma());
        double[] means = run.mean(stage, problem.source(), new Sums(signal, problem.sigma(), angles, low, high));
        return IntStream.iterate(0, at -> at < means.length, at -> at + SUMS)
                .mapToObj(at -> new Regression(
                        problem.source().count(),
                        new Complex(means[at], means[at + 1]),
                        means[at + 2],
                        means[at + 3],
                        new Complex(means[at + 4], means[at + 5])))
                .toList();
    }

    /** Returns whether the other frequencies say anything of this one's phase, beyond the error of the quadrature. */
    private boolean informed() {
        return weightPower > 1e-9 && alignedPower > 0;
    }

    /** Returns a statistic that is exponential with mean 1 if the frequency is empty. */
    double evidence() {
        return informed() ? (double) count * Spectra.power(aligned) / alignedPower : 0;
    }

    /** Returns the least-squares coefficient, less the share of it that this much chance evidence explains. */
    Complex shrunkCoefficient(double chance) {
        return evidence() > chance ? aligned.multiply((1 - chance / evidence()) / weightPower) : Complex.ZERO;
    }

    /** Returns how well the data bear out a predicted phase: a standard normal number if the frequency is empty. */
    public double scoreAlong(Complex predicted) {
        return informed() && Spectra.power(predicted) > 0
                ? Spectra.dot(predicted, aligned) / predicted.norm() * Math.sqrt(2.0 * (double) count / alignedPower)
                : 0;
    }

    private record Sums(Complex[] signal, double sigma, int angles, int low, int high) implements TilePass {
        @Override
        public int rows() {
            return Math.max(signal.length, high + 1);
        }

        @Override
        public int length() {
            return SUMS * (high - low + 1);
        }

        @Override
        public TileSum newTileSum() {
            Posterior posterior = new Posterior(signal, sigma, angles, high);
            return (tile, first, lanes, sums) -> {
                posterior.weigh(tile, lanes);
                for (int k = low; k <= high; k++) {
                    int at = SUMS * (k - low);
                    for (int lane = 0; lane < lanes; lane++) {
                        double cos = posterior.cos(k, lane);
                        double sin = posterior.sin(k, lane);
                        sums[at] += posterior.alignedReal(tile, k, lane);
                        sums[at + 1] += posterior.alignedImaginary(tile, k, lane);
                        sums[at + 2] += TilePass.power(tile, k, lane) * (cos * cos + sin * sin);
                        sums[at + 3] += cos * cos + sin * sin;
                        sums[at + 4] += cos * cos - sin * sin;
                        sums[at + 5] += 2 * cos * sin;
                    }
                }
            };
        }
    }
}
