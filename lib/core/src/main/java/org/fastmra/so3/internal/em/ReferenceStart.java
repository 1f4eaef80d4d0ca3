package org.fastmra.so3.internal.em;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.ObservationModel;

/** A map's coefficients as an estimate from the observations: in their basis and units, for EM to start from. */
public record ReferenceStart(BallSignal reference) implements Estimator<BallSignal> {
    @Override
    public String name() {
        return "reference";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        try (Run run = new Run("a reference", engine)) {
            ObservationModel model = BallData.model(run, data);
            return run.estimate(name(), model.express(run, reference).signal(), data.count(), model.sigma());
        }
    }

    @Override
    public String toString() {
        return "reference " + Bands.of(reference).fingerprint();
    }
}
