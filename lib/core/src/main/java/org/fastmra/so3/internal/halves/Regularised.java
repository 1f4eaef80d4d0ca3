package org.fastmra.so3.internal.halves;

import java.util.List;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.internal.Decorator;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.Quadrature;

/**
 * An estimator that shrinks its estimate and may impose a symmetry. Half sets must be able to set both aside; the static
 * methods do that for any estimator.
 */
public interface Regularised extends Estimator<BallSignal> {
    /** Returns this with no notice of the symmetry that it chooses. */
    Estimator<BallSignal> quiet();

    Estimator<BallSignal> withoutSymmetry();

    /** A half's choice of symmetry says nothing of the result. */
    static Estimator<BallSignal> forHalfSet(Estimator<BallSignal> estimator) {
        return Decorator.change(
                estimator, bare -> bare instanceof Regularised regularised ? regularised.quiet() : bare);
    }

    /** Returns the estimator for all the data, given whether half sets were fitted and found nothing. */
    static Estimator<BallSignal> afterHalves(boolean nothingFound, Estimator<BallSignal> estimator) {
        return Decorator.change(
                estimator,
                bare -> nothingFound && bare instanceof Regularised regularised ? regularised.withoutSymmetry() : bare);
    }

    /** Undoes an estimator's shrinkage by one plain step of EM: an FSC needs the noise that it removed. */
    static BallSignal unfiltered(
            Estimator<BallSignal> estimator, BallSignal estimate, ObservationModel model, Engine engine) {
        if (!(Decorator.bare(estimator) instanceof Regularised)) {
            return estimate;
        }
        Bands signal = Bands.of(estimate);
        Inference inference = Inference.of(model.resolving(signal), Quadrature.Degrees.all(signal.bandlimit()));
        try (Run run = new Run("Half maps", engine)) {
            return model.maximise(
                            signal,
                            model.expect(run, "averaging", List.of(signal), inference)
                                    .get(0))
                    .signal();
        }
    }
}
