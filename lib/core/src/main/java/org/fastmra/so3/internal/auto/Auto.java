package org.fastmra.so3.internal.auto;

import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.GroupAxes;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.so3.internal.halves.Regularised;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;

/**
 * The estimator with no settings. It follows five principles, and {@link Tuning} has the numbers of each.
 *
 * <ol>
 *   <li>Find the basin on small batches, from several starts: {@link Search}.
 *   <li>Spend observations only on a fit that has settled on fewer: {@link Refinement}.
 *   <li>Take each step by what the data know: as long as their information allows, no stronger than their second
 *       moment, and without what is noise: {@link ScoringStep}.
 *   <li>Carry on along a valley, and stop when the rest of the way is lost in the statistical error: {@link Stage}.
 *   <li>Let observations that the fit has not seen choose the symmetry: {@link SymmetryChoice}.
 * </ol>
 *
 * @param symmetry the symbol of the group to impose, which may be C1; or none, to let the data choose
 * @param announces whether a chosen symmetry gets a notice
 */
public record Auto(Optional<String> symmetry, boolean announces) implements Regularised {
    /** Takes "auto" or a group's symbol, in either letter case. */
    public static Auto of(String symmetry) {
        return new Auto(
                symmetry.strip().equalsIgnoreCase("auto")
                        ? Optional.empty()
                        : Optional.of(PointGroup.inRelion(symmetry).symbol()),
                true);
    }

    @Override
    public Auto quiet() {
        return new Auto(symmetry, false);
    }

    @Override
    public Auto withoutSymmetry() {
        return new Auto(symmetry.or(() -> Optional.of("C1")), announces);
    }

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        try (Run run = new Run(name(), engine)) {
            ObservationModel model = BallData.model(run, data);
            return run.estimate(name(), fit(run, model).signal(), data.count(), model.sigma());
        }
    }

    private Bands fit(Run run, ObservationModel model) {
        Moments moments = model.moments(run);
        if (!moments.showSignal()) {
            return sphere(run, moments);
        }
        Search search = new Search(run, model, moments);
        Ceiling ceiling = new Ceiling(moments);
        Refinement refinement = new Refinement(run, model, ceiling);
        long early = Refinement.earlyCount(model.count(), search.batch());
        Bands free = refinement.settledOn(early, search.find(), search.batch());
        Track chosen = symmetry.map(symbol -> Track.symmetrised(GroupAxes.fitted(symbol, free), free))
                .orElseGet(() -> new SymmetryChoice(run, model, ceiling, 0).choose(free, early));
        announce(chosen.symmetry(), free, model.sigma() * model.sigma() / (double) early, run);
        run.symmetry(chosen.symmetry().symbol());
        Bands fitted = refinement.finish(chosen);
        return chosen.isSymmetric()
                ? fitted.turned(GroupAxes.upright(fitted, chosen.symmetry().symbol()))
                : fitted;
    }

    /** Returns whether a free fit, with noise of this variance in each coefficient, could have a symmetry. */
    public static boolean couldHave(Bands free, PointGroup group, double variance) {
        return free.minus(group.average(free)).anisotropicEnergy()
                < Tuning.ASYMMETRIC * free.anisotropicEnergy() + variance * free.flatten().length;
    }

    /** Tells of a symmetry that the data have chosen, or of a given one that their free fit is far from. */
    public void announce(PointGroup chosen, Bands free, double variance, Run run) {
        if (announces && symmetry.isPresent() && !couldHave(free, chosen, variance)) {
            run.warn("The data are far from " + chosen.symbol()
                    + " symmetry about the centre, so imposing it blurs the estimate; leave it out to have one found.");
        }
        if (announces && symmetry.isEmpty() && chosen.order() > 1) {
            run.warn("The estimate is given " + chosen.symbol() + " symmetry, since that explains held-out"
                    + " observations best; the symmetry C1 forbids it.");
        }
    }

    static Bands sphere(Run run, Moments moments) {
        run.warn("No degree above 0 stands out of the noise, so the estimate is only the spherical average;"
                + " more observations are needed, or there is no signal.");
        run.stopped("found nothing to align");
        return moments.sphere();
    }

    @Override
    public String toString() {
        return "auto over SO(3)" + symmetry.map(symbol -> " in " + symbol).orElse("");
    }
}
