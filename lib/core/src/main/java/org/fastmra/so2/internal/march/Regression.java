package org.fastmra.so2.internal.march;

import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.model.RegressionSums;
import org.hipparchus.complex.Complex;

/**
 * Algorithm 1 with a ridge regression in place of lines 8 and 9. Given the other frequencies, y_k has the mean f_k
 * conj(w_k), and r_k² serves as the prior variance of f_k. So f_k = Z_k / (mean |w_k|² + σ² / (n r_k²)), which shrinks
 * where the phase is in doubt.
 */
public final class Regression extends FastMle {
    /** A mean |w_k|² below this may be the rounding of single precision. */
    private static final double LEAST_CERTAINTY = 1e-7;

    public Regression(PlainModel model, int angles) {
        super(model, angles);
    }

    @Override
    Complex coefficient(Progress progress, Complex[] others, int k) {
        if (k == 1) {
            // In a sweep the others may say nothing of frequency 1, on which they all rest: a regression would erase
            // it.
            return super.coefficient(progress, others, k);
        }
        PlainModel model = model();
        RegressionSums sums = model.regress(progress.run(), progress.beginPass(k), others, angles(), k, k)
                .get(0);
        double prior = Math.pow(model.magnitude(k), 2);
        double ridge = model.sigma() * model.sigma() / (double) model.count();
        return sums.aligned().multiply(prior / (Math.max(sums.weightPower(), LEAST_CERTAINTY) * prior + ridge));
    }
}
