package org.fastmra.so2.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.so2.internal.Spectra;
import org.hipparchus.complex.Complex;

/**
 * The moments that no rotation changes.
 *
 * @param mean the mean of frequency 0, equation (4)
 * @param realVariance the variance of its real part
 * @param imaginaryVariance that of its imaginary part, which is 0 in data from real signals with real noise
 * @param second the mean of |y|² for each frequency from 1; entry 0 is the whole variance of frequency 0
 * @param fourth the mean of |y|⁴ for each frequency from 1
 */
public record Moments(
        long count, Complex mean, double realVariance, double imaginaryVariance, double[] second, double[] fourth)
        implements Serializable {

    static Moments measure(Run run, Source source) {
        int rows = source.rows();
        double[] means = run.mean("moments", source, new MomentsPass(rows));
        double realVariance = Math.max(means[2] - means[0] * means[0], 0);
        double imaginaryVariance = Math.max(means[3] - means[1] * means[1], 0);
        double[] second = new double[rows];
        double[] fourth = new double[rows];
        second[0] = realVariance + imaginaryVariance;
        for (int k = 1; k < rows; k++) {
            second[k] = means[2 * k + 2];
            fourth[k] = means[2 * k + 3];
        }
        return new Moments(
                source.count(), new Complex(means[0], means[1]), realVariance, imaginaryVariance, second, fourth);
    }

    /** Returns the root mean square of the length of an observation. */
    public double scale() {
        return Math.sqrt(Spectra.power(mean) + Arrays.stream(second).sum());
    }
}
