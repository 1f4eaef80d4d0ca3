package org.fastmra.so3.internal.posterior;

import java.util.List;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Correlation;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/**
 * The back end for posteriors too sharp for a grid: a few peaks are found by Newton's method, and each is taken as a
 * Gaussian (Laplace's approximation). The shape of a peak depends on the signal alone.
 *
 * @param curvature minus the second derivatives of the score at its peak, 3 × 3 in the molecule's frame
 * @param typicalDegree the root mean square of the signal's degrees, by their energy
 */
public record LocalSearch(Matrix curvature, double typicalDegree) implements Quadrature {
    /** Four steps a degree resolve every band, and up to this many cost less than the climbs that they save. */
    private static final int CHEAP_STEPS = 48;

    /** The hill around a peak is as wide as the typical degree makes it, and so many steps to one cannot miss it. */
    private static final double STEPS_A_TYPICAL_DEGREE = 6;

    public static LocalSearch of(Bands bands, double sigma) {
        double[] terms = new double[Correlation.TERMS];
        for (int l = 1; l <= bands.bandlimit(); l++) {
            Matrix cross = bands.band(l).timesTransposed(bands.band(l));
            List<Matrix> matrices = Correlation.termMatrices(l);
            for (int t = 0; t < terms.length; t++) {
                terms[t] += matrices.get(t).inner(cross) / (sigma * sigma);
            }
        }
        Matrix curvature = Correlation.curvature(terms);
        // The trace is Σ l(l + 1) ‖F_l‖² / σ², and the first term Σ ‖F_l‖² / σ².
        double trace = curvature.inner(Matrix.identity(3));
        return new LocalSearch(curvature, terms[0] > 0 ? Math.sqrt(trace / terms[0]) : 0);
    }

    /** Returns the grid from which a posterior's peaks are climbed. */
    Grid starts(int bandlimit) {
        int enough = Math.max(CHEAP_STEPS, Math.max(2 * bandlimit, (int) (STEPS_A_TYPICAL_DEGREE * typicalDegree)));
        return Grid.even(Math.max(16, Math.min(4 * bandlimit, enough))).tapered();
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
