package org.fastmra.so3.internal.auto;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;

/** {@link Auto}'s last stage, from a signal in the observations' own basis and under a symmetry that lies as it does. */
public record Resumed(Bands start, PointGroup symmetry) implements Estimator<BallSignal> {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        try (Run run = new Run(name(), engine)) {
            ObservationModel model = BallData.model(run, data);
            Moments moments = model.moments(run);
            Bands fitted = moments.showSignal() || start.anisotropicEnergy() > 0
                    ? new Refinement(run, model, new Ceiling(moments)).finish(Track.symmetrised(symmetry, start))
                    : Auto.sphere(run, moments);
            return run.estimate(name(), fitted.signal(), data.count(), model.sigma());
        }
    }

    @Override
    public String toString() {
        return "auto over SO(3) from signal " + start.fingerprint() + " in " + symmetry.symbol();
    }
}
