package org.fastmra.so2.internal.auto;

import java.util.Arrays;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.TilePass;
import org.fastmra.so2.internal.model.NoiseLevel;
import org.fastmra.so2.internal.posterior.Posterior;
import org.hipparchus.complex.Complex;

/**
 * The gradient of the log-likelihood in polar coordinates: for each fitted frequency its magnitude, in units of {@code
 * unit}, and its phase; and last, log σ². The sums are the gradient, then the log-evidence, then, if asked for, the
 * gradient's outer product, whose mean over the observations estimates the Fisher information.
 *
 * @param zeroDegrees the noisy parts of frequency 0, as in {@link NoiseLevel}
 */
record GradientPass(
        Complex[] signal,
        int[] frequencies,
        double[] polar,
        double unit,
        double sigma,
        int zeroDegrees,
        int angles,
        boolean withInformation)
        implements TilePass {

    private static final int TILE = Simd.TILE;

    @Override
    public int rows() {
        return signal.length;
    }

    @Override
    public int length() {
        return polar.length + 1 + (withInformation ? polar.length * polar.length : 0);
    }

    @Override
    public TileSum newTileSum() {
        int size = polar.length;
        Posterior posterior = new Posterior(signal, sigma, angles, frequencies[frequencies.length - 1]);
        Complex[] phases = new Complex[frequencies.length];
        Arrays.setAll(phases, i -> Spectra.polar(1, polar[2 * i + 1]));
        double[][] gradients = new double[size][TILE];
        return (tile, first, lanes, sums) -> {
            sums[size] += posterior.weigh(tile, lanes);
            startNoiseGradient(tile, lanes, gradients[size - 1]);
            for (int i = 0; i < frequencies.length; i++) {
                addFrequency(i, phases[i], posterior, tile, lanes, gradients);
            }
            for (int i = 0; i < size; i++) {
                sums[i] += sum(gradients[i], lanes);
                for (int j = 0; j <= i && withInformation; j++) {
                    sums[size + 1 + i * size + j] += dot(gradients[i], gradients[j], lanes);
                }
            }
        };
    }

    /** Writes the terms that the gradient in log σ² would have if the signal had frequency 0 alone. */
    private void startNoiseGradient(float[] tile, int lanes, double[] gradient) {
        double precision = 1 / (sigma * sigma);
        for (int lane = 0; lane < lanes; lane++) {
            double real = TilePass.real(tile, 0, lane) - signal[0].getReal();
            double imaginary = TilePass.imaginary(tile, 0, lane) - signal[0].getImaginary();
            gradient[lane] = zeroDegrees * ((real * real + imaginary * imaginary) * precision - 1) / 2;
            for (int k = 1; k < signal.length; k++) {
                gradient[lane] += TilePass.power(tile, k, lane) * precision - 1;
            }
        }
    }

    private void addFrequency(
            int i, Complex phase, Posterior posterior, float[] tile, int lanes, double[][] gradients) {
        double precision = 1 / (sigma * sigma);
        double magnitude = polar[2 * i] * unit;
        for (int lane = 0; lane < lanes; lane++) {
            double real = posterior.alignedReal(tile, frequencies[i], lane);
            double imaginary = posterior.alignedImaginary(tile, frequencies[i], lane);
            double along = real * phase.getReal() + imaginary * phase.getImaginary();
            double across = imaginary * phase.getReal() - real * phase.getImaginary();
            gradients[2 * i][lane] = 2 * (along - magnitude) * unit * precision;
            gradients[2 * i + 1][lane] = 2 * magnitude * across * precision;
            gradients[polar.length - 1][lane] += magnitude * (magnitude - 2 * along) * precision;
        }
    }

    private static double sum(double[] values, int lanes) {
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += values[lane];
        }
        return sum;
    }

    private static double dot(double[] a, double[] b, int lanes) {
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += a[lane] * b[lane];
        }
        return sum;
    }
}
