package org.fastmra.so3.internal.auto;

import java.util.Optional;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.BestRotation;
import org.fastmra.harmonics.internal.Wigner;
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
 * @param start a reference that takes the place of the search, and gives the estimate its orientation
 */
public record Auto(Symmetry symmetry, Optional<BallSignal> start) implements Regularised {
    /** What a fit does about symmetry. */
    enum Symmetry {
        /** It imposes the one that the data favour, and says so. */
        ANNOUNCED,
        /** The same with no notice. */
        QUIET,
        NONE
    }

    public Auto() {
        this(Symmetry.ANNOUNCED, Optional.empty());
    }

    public Auto from(BallSignal reference) {
        return new Auto(symmetry, Optional.of(reference));
    }

    @Override
    public Auto quiet() {
        return new Auto(Symmetry.QUIET, start);
    }

    @Override
    public Auto withoutSymmetry() {
        return new Auto(Symmetry.NONE, start);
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
            run.warn("No degree above 0 stands out of the noise, so the estimate is only the spherical average;"
                    + " more observations are needed, or there is no signal.");
            run.stopped("found nothing to align");
            return Bands.spherical(moments.mean()).resized(moments.bandlimit());
        }
        Search search = new Search(run, model, moments);
        Refinement refinement = new Refinement(run, model, new Ceiling(moments));
        if (start.isEmpty()) {
            return refinement.refine(search.find(), search.batch(), symmetry);
        }
        Bands reference = model.express(run, start.get());
        return lyingAs(run, reference, refinement.refine(search.from(reference), search.batch(), symmetry));
    }

    /** Turns a fit onto the reference, or onto its mirror image if the observations have chosen that hand. */
    private Bands lyingAs(Run run, Bands reference, Bands fitted) {
        Bands same = turned(fitted, reference);
        Bands other = turned(fitted, reference.mirrored());
        if (!(other.anisotropicInner(reference.mirrored()) > same.anisotropicInner(reference))) {
            return same;
        }
        if (symmetry != Symmetry.QUIET) {
            run.warn("The estimate is nearer to the mirror image of the reference, and lies as the reference does when"
                    + " inverted through its centre; one of the two may have the wrong hand.");
        }
        return other;
    }

    private static Bands turned(Bands moving, Bands fixed) {
        return Wigner.matrices(moving.bandlimit(), BestRotation.between(moving.signal(), fixed.signal()))
                .times(moving);
    }

    @Override
    public String toString() {
        return "auto over SO(3)"
                + start.map(reference -> " from signal " + Bands.of(reference).fingerprint())
                        .orElse("");
    }
}
