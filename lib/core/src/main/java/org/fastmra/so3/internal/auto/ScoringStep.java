package org.fastmra.so3.internal.auto;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.ObservationModel;

/**
 * EM's step, lengthened as in Fisher scoring, and then shrunk. With Γ = mean μᵀμ, the data hold about nΓ / σ² of
 * information on a band, so F + Γ⁻¹(mean μᵀY − F) is its estimate and σ² Γ⁻¹ / n that estimate's noise. Plain EM takes
 * Γ as the identity, which is why it crawls at low SNR.
 *
 * @param bands the next signal, cut back to the ceiling
 * @param size the mean square of the step that was called for, in units of the estimate's noise
 * @param logLikelihood that of the signal before the step
 * @param runsAway whether the step went past the ceiling
 */
record ScoringStep(Bands bands, double size, double logLikelihood, boolean runsAway) {
    /** The variance is σ² / n, and the shrinkage takes a band with white noise of that variance. */
    static ScoringStep from(
            Track track,
            ObservationModel model,
            Expectation found,
            double variance,
            BiFunction<Matrix, Double, Matrix> shrinkage,
            Ceiling ceiling) {
        Bands maximum = model.maximise(track.bands(), found);
        Bands next = track.bands().with(0, maximum.band(0));
        double squares = 0;
        int coefficients = 0;
        for (int l = 1; l <= next.bandlimit(); l++) {
            Matrix band = track.bands().band(l);
            Matrix allowed = track.invariants().get(l);
            if (allowed.rows() == 0) {
                continue;
            }
            Eigen certainty = Eigen.of(allowed.times(found.certainty().band(l)).timesTransposed(allowed));
            Matrix axes = certainty.vectors().times(allowed);
            double floor = Math.max(Tuning.FLOOR, Tuning.RELATIVE_FLOOR * certainty.largest());
            double[] roots = certainty.values(value -> Math.sqrt(Math.max(value, floor)));
            double[] inverseRoots = Arrays.stream(roots).map(root -> 1 / root).toArray();

            Matrix white = axes.times(band).scaledRows(roots);
            Matrix gradient = axes.times(maximum.band(l).minus(band));
            Matrix step = shrinkage
                    .apply(white.plus(gradient.scaledRows(inverseRoots)), variance)
                    .minus(white);
            squares += step.energy();
            coefficients += step.rows() * step.columns();

            // Where Γ is small the second moment bends the likelihood twice as much as Γ, and a full step would swing.
            double[] lengths = Arrays.stream(roots)
                    .map(root -> 1 / (root * (2 - Math.min(1, root * root))))
                    .toArray();
            next = next.with(l, band.plus(axes.transposedTimes(step.scaledRows(lengths))));
        }
        return new ScoringStep(
                ceiling.cut(next),
                squares / (variance * Math.max(1, coefficients)),
                found.logLikelihood(),
                ceiling.isPassedBy(next));
    }
}
