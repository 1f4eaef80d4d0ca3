package org.fastmra.so2.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.Shrinkage;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Turns the likelihood's peaks into the signal of least expected error: the mean of the signals that the data allow,
 * each aligned to the likeliest. A coefficient whose phase is in doubt shrinks, as does one that noise could explain.
 */
final class PosteriorMean {
    private PosteriorMean() {}

    /** Averages over the Gaussian approximation of each distinct peak. They come highest first. */
    static Complex[] of(List<Ascent.Peak> peaks) {
        Ascent.Peak best = peaks.get(0);
        Complex[] sum = Spectra.zeros(best.spectrum().length - 1);
        double total = 0;
        List<Complex[]> seen = new ArrayList<>();
        for (Ascent.Peak peak : peaks) {
            double near = Tuning.SAME_PEAK * Spectra.movingPower(peak.spectrum());
            if (peak.objective() < best.objective() - Tuning.NEGLIGIBLE_NATS
                    || seen.stream().anyMatch(other -> Shift.squaredDistance(other, peak.spectrum()) < near)) {
                continue;
            }
            seen.add(peak.spectrum());
            double weight = Math.exp(peak.objective() - best.objective());
            Complex[] mean = Shift.alignedMean(draws(peak), best.spectrum());
            Arrays.setAll(sum, k -> sum[k].add(mean[k].multiply(weight)));
            total += weight;
        }
        for (int k = 0; k < sum.length; k++) {
            sum[k] = k == 0 ? best.spectrum()[0] : sum[k].divide(total);
        }
        return sum;
    }

    /** Draws phases in opposite pairs, so that the draws add no error of first order. */
    private static List<Complex[]> draws(Ascent.Peak peak) {
        int[] frequencies = peak.frequencies();
        Complex[] centre = peak.spectrum().clone();
        for (int i = 0; i < frequencies.length; i++) {
            double noise = 2 * peak.covariance().getEntry(2 * i, 2 * i) * peak.unit() * peak.unit();
            centre[frequencies[i]] = Shrinkage.denoise(centre[frequencies[i]], noise);
        }
        int[] phases =
                IntStream.range(0, frequencies.length).map(i -> 2 * i + 1).toArray();
        RealMatrix spread = peak.covariance().getSubMatrix(phases, phases);
        // The phase that fixes the rotation has no variance, and rounding leaves the inverse not quite symmetric.
        RealMatrix floor = MatrixUtils.createRealIdentityMatrix(phases.length).scalarMultiply(1e-14);
        RealMatrix root = new CholeskyDecomposition(
                        spread.add(spread.transpose()).scalarMultiply(0.5).add(floor), 1e-12, 0)
                .getL();
        Random random = Spectra.random(1, 3);
        List<Complex[]> draws = new ArrayList<>();
        while (draws.size() < Tuning.DRAWS) {
            double[] normal = new double[phases.length];
            Arrays.setAll(normal, i -> random.nextGaussian());
            double[] turns = root.operate(normal);
            for (int sign = -1; sign <= 1; sign += 2) {
                Complex[] draw = centre.clone();
                for (int i = 0; i < frequencies.length; i++) {
                    draw[frequencies[i]] = draw[frequencies[i]].multiply(Spectra.polar(1, sign * turns[i]));
                }
                draws.add(draw);
            }
        }
        return draws;
    }
}
