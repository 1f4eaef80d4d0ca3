package org.fastmra.so3.internal;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.harmonics.internal.Polar;

/** How a march turns what the known degrees say about the rotations into one more band. */
public enum BandUpdate {
    /** The paper's step: the Gram factor, turned by the orthogonal matrix that fits the whitened mean μᵀY best. */
    PROCRUSTES {
        @Override
        double[][] band(Moments moments, Expectation found, int l) {
            double[] values = moments.eigenvalues(l);
            double[] inverseRoots = Arrays.stream(values)
                    .map(value -> value > RANK_TOLERANCE * values[0] ? 1 / Math.sqrt(value) : 0)
                    .toArray();
            double[][] whitening = Matrices.scaledRows(inverseRoots, moments.directions(l));
            return Matrices.times(
                    Polar.factor(Matrices.timesTransposed(found.aligned()[l], whitening)), moments.factor(l));
        }
    },

    /** The ridge regression of Y on μ, in which the Gram matrix serves as the band's prior covariance. */
    REGRESSION {
        @Override
        double[][] band(Moments moments, Expectation found, int l) {
            return regress(moments, found, l, moments.sigma() * moments.sigma() / (double) moments.count());
        }
    };

    /** Eigenvalues below this share of the largest are the rounding of single precision. */
    private static final double RANK_TOLERANCE = 1e-7;

    abstract double[][] band(Moments moments, Expectation found, int l);

    /** The variance is σ² over the number of observations behind the expectation. */
    static double[][] regress(Moments moments, Expectation found, int l, double variance) {
        Matrices.Eigen certainty = Matrices.eigen(found.certainty()[l]);
        double[] values = moments.eigenvalues(l);
        double[][] band = Matrices.timesTransposed(
                Matrices.times(certainty.vectors(), found.aligned()[l]), moments.directions(l));
        double ridge = variance * (2 * l + 1);
        for (int i = 0; i < band.length; i++) {
            for (int q = 0; q < values.length; q++) {
                band[i][q] *= values[q] / (Math.max(certainty.values()[i], RANK_TOLERANCE) * values[q] + ridge);
            }
        }
        return Matrices.times(Matrices.transposed(certainty.vectors()), Matrices.times(band, moments.directions(l)));
    }
}
