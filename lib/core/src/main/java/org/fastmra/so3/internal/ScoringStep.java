package org.fastmra.so3.internal;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.fastmra.harmonics.internal.Matrices;

/**
 * EM's step, lengthened as in Fisher scoring, and then shrunk. With Γ = mean μᵀμ, the data hold about nΓ / σ² of
 * information on a band, so F + Γ⁻¹(mean μᵀY − F) is its estimate and σ² Γ⁻¹ / n that estimate's noise. Plain EM takes
 * Γ as the identity, which is why it crawls at low SNR.
 *
 * @param bands the next signal
 * @param size the mean square of the step that was called for, in units of the estimate's noise
 * @param logLikelihood that of the signal before the step
 */
record ScoringStep(double[][][] bands, double size, double logLikelihood) {
    /** Directions known less well than this share of a band's best take a shorter step, as Γ says little there. */
    private static final double RELATIVE_FLOOR = 0.05;

    private static final double FLOOR = 1e-4;

    /** The variance is σ² / n, and the shrinkage takes a band with white noise of that variance. */
    static ScoringStep from(
            Track track, Expectation found, double variance, BiFunction<double[][], Double, double[][]> shrinkage) {
        double[][][] bands = track.bands();
        double[][][] next = bands.clone();
        next[0] = found.aligned()[0];
        double squares = 0;
        int coefficients = 0;
        for (int l = 1; l < bands.length; l++) {
            double[][] allowed = track.invariants()[l];
            if (allowed.length == 0) {
                continue;
            }
            Matrices.Eigen certainty =
                    Matrices.eigen(Matrices.timesTransposed(Matrices.times(allowed, found.certainty()[l]), allowed));
            double[][] axes = Matrices.times(certainty.vectors(), allowed);
            double floor = Math.max(FLOOR, RELATIVE_FLOOR * certainty.values()[0]);
            double[] roots = Arrays.stream(certainty.values())
                    .map(value -> Math.sqrt(Math.max(value, floor)))
                    .toArray();
            double[] inverseRoots = Arrays.stream(roots).map(root -> 1 / root).toArray();
            double[][] white = Matrices.scaledRows(roots, Matrices.times(axes, bands[l]));
            double[][] gradient = Matrices.times(axes, Matrices.plus(found.aligned()[l], -1, bands[l]));
            double[][] target =
                    shrinkage.apply(Matrices.plus(white, 1, Matrices.scaledRows(inverseRoots, gradient)), variance);
            double[][] step = Matrices.plus(target, -1, white);
            squares += Matrices.energy(step);
            coefficients += step.length * step[0].length;
            // Where Γ is small the second moment bends the likelihood twice as much as Γ, and a full step would swing.
            double[] lengths = Arrays.stream(roots)
                    .map(root -> 1 / (root * (2 - Math.min(1, root * root))))
                    .toArray();
            next[l] = Matrices.plus(
                    bands[l], 1, Matrices.times(Matrices.transposed(axes), Matrices.scaledRows(lengths, step)));
        }
        return new ScoringStep(next, squares / (variance * Math.max(1, coefficients)), found.logLikelihood());
    }
}
