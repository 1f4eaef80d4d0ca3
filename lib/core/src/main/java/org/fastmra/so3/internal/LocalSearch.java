package org.fastmra.so3.internal;

import org.fastmra.harmonics.internal.Correlation;
import org.fastmra.harmonics.internal.Matrices;

/**
 * The back end for posteriors too sharp for a grid: a few peaks are found by Newton's method, and each is taken as a
 * Gaussian (Laplace's approximation). The shape of a peak depends on the signal alone.
 *
 * @param curvature minus the second derivatives of the score at its peak, 3 × 3 in the molecule's frame
 */
public record LocalSearch(double[][] curvature) implements Quadrature {
    public static LocalSearch of(double[][][] bands, double sigma) {
        double[] terms = new double[Correlation.TERMS];
        for (int l = 1; l < bands.length; l++) {
            double[][] cross = Matrices.timesTransposed(bands[l], bands[l]);
            double[][][] matrices = Correlation.termMatrices(l);
            for (int t = 0; t < terms.length; t++) {
                terms[t] += Matrices.inner(matrices[t], cross) / (sigma * sigma);
            }
        }
        return new LocalSearch(Correlation.curvature(terms));
    }

    @Override
    public Posterior posterior(Degrees degrees) {
        return new LaplacePosterior(this, degrees);
    }

    @Override
    public String toString() {
        return "local search";
    }
}
