package org.fastmra.so3.internal.posterior;

import java.util.List;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Correlation;
import org.fastmra.linalg.internal.Matrix;

/**
 * The back end for posteriors too sharp for a grid: a few peaks are found by Newton's method, and each is taken as a
 * Gaussian (Laplace's approximation). The shape of a peak depends on the signal alone.
 *
 * @param curvature minus the second derivatives of the score at its peak, 3 × 3 in the molecule's frame
 */
public record LocalSearch(Matrix curvature) implements Quadrature {
    public static LocalSearch of(Bands bands, double sigma) {
        double[] terms = new double[Correlation.TERMS];
        for (int l = 1; l <= bands.bandlimit(); l++) {
            Matrix cross = bands.band(l).timesTransposed(bands.band(l));
            List<Matrix> matrices = Correlation.termMatrices(l);
            for (int t = 0; t < terms.length; t++) {
                terms[t] += matrices.get(t).inner(cross) / (sigma * sigma);
            }
        }
        return new LocalSearch(Correlation.curvature(terms));
    }

    @Override
    public Posterior posterior(Degrees degrees) {
        return new LaplacePosterior(this, degrees);
    }

    @Override
    public Quadrature following(Bands bands, double sigma) {
        return of(bands, sigma);
    }

    @Override
    public String toString() {
        return "local search";
    }
}
