package org.fastmra.so3.internal.march;

import java.util.List;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/** The march with a ridge regression of Y on μ in place of the Procrustes step. The Gram matrix is the band's prior. */
public final class Regression extends FastMle {
    Regression(Moments moments, Integrals integrals) {
        super(moments, integrals);
    }

    @Override
    List<Expectation> expect(List<Hand> hands, Degrees degrees) {
        return integrals.expect(hands, degrees, true);
    }

    @Override
    Matrix band(Expectation found, int l) {
        return predict(moments, found, l, moments.sigma() * moments.sigma() / (double) moments.count());
    }

    /** Returns band l as the lower ones predict it. The variance is σ² over the observations behind the expectation. */
    public static Matrix predict(Moments moments, Expectation found, int l, double variance) {
        Eigen certainty = Eigen.of(found.certainty().band(l));
        double[] known = certainty.values(value -> Math.max(value, RANK_TOLERANCE));
        double[] powers = moments.eigenvalues(l);
        double ridge = variance * (2 * l + 1);
        // Along the eigenvectors of both, each coefficient is a regression of its own.
        Matrix aligned = certainty.vectors().times(found.aligned().band(l)).timesTransposed(moments.directions(l));
        Matrix band = Matrix.of(
                known.length,
                powers.length,
                (i, q) -> aligned.get(i, q) * (powers[q] / (known[i] * powers[q] + ridge)));
        return certainty.vectors().transposedTimes(band.times(moments.directions(l)));
    }
}
