package org.fastmra.so3.internal.auto;

import java.util.Optional;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.Quadratures;

/** {@link Auto}'s parts, for a job that changes the observations between them. */
public record Steps(Run run, ObservationModel model, Moments moments) {
    public static Steps on(Run run, ObservationModel model) {
        return new Steps(run, model, model.moments(run));
    }

    /** Finds a start, or makes one of a reference. Where nothing stands out of the noise, it is the spherical average. */
    public Bands search(Optional<BallSignal> reference) {
        if (!moments.showSignal()) {
            return moments.sphere();
        }
        Search search = new Search(run, model, moments);
        return reference.map(map -> search.from(model.express(run, map))).orElseGet(search::find);
    }

    /** Makes at most so many steps on all the observations, under a symmetry that lies as the signal does. */
    public Bands improve(Bands signal, PointGroup symmetry, int steps) {
        return new Stage(run, "refining", model, new Ceiling(moments), Quadratures.rough(signal, model.sigma()))
                .settle(Track.symmetrised(symmetry, signal), steps)
                .bands();
    }

    /**
     * Returns the symmetry about the centre that held-out observations favour.
     *
     * @param allowance the share of a free fit's gain over a sphere that may come from what the model lacks
     */
    public PointGroup symmetry(Bands signal, double allowance) {
        Ceiling ceiling = new Ceiling(moments);
        long seen = model.count() - model.count() / Tuning.GROWTH;
        Bands early = new Refinement(run, model, ceiling).settledOn(seen, signal, seen);
        return new SymmetryChoice(run, model, ceiling, allowance)
                .choose(early, seen)
                .symmetry();
    }
}
