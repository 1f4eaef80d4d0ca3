package org.fastmra.so3.internal;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;

/** The estimator with no settings: a search for the start, then accelerated EM with shrinkage. */
public record Auto(Symmetry symmetry) implements Estimator<BallSignal> {
    /** What a fit does about symmetry. */
    public enum Symmetry {
        /** It imposes the one that the data favour, and says so. */
        ANNOUNCED,
        /** The same with no notice, for a half set, whose choice says nothing of the result. */
        QUIET,
        /** It imposes none, for data in which nothing was found. */
        NONE
    }

    /** Returns the estimator with this rule for symmetry. Only {@code auto} has one. */
    public static Estimator<BallSignal> with(Symmetry symmetry, Estimator<BallSignal> estimator) {
        return estimator instanceof Auto ? new Auto(symmetry) : estimator;
    }

    /** Returns the estimator for all the data, given whether half sets were fitted and found nothing. */
    public static Estimator<BallSignal> afterHalves(boolean nothingFound, Estimator<BallSignal> estimator) {
        return nothingFound ? with(Symmetry.NONE, estimator) : estimator;
    }

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Estimate<BallSignal> fit(Observations<BallSignal> data, Engine engine) {
        Source source = Dataset.of(data).source();
        try (Run run = new Run(name(), engine)) {
            double sigma = NoiseLevel.of(run, data);
            Moments moments = Moments.measure(run, source, sigma);
            if (!moments.showSignal()) {
                run.warn("No degree above 0 stands out of the noise, so the estimate is only the spherical average;"
                        + " more observations are needed, or there is no signal.");
                run.stopped("found nothing to align");
                return run.estimate(
                        name(),
                        Bands.signal(Bands.resized(new double[][][] {moments.mean()}, moments.bandlimit())),
                        data.count(),
                        sigma);
            }
            EStep model = EStep.of(source, sigma);
            Search search = new Search(run, model, moments);
            double[][][] bands =
                    new Refinement(run, model, new Ceiling(moments)).refine(search.find(), search.batch(), symmetry);
            return run.estimate(name(), Bands.signal(bands), data.count(), sigma);
        }
    }

    @Override
    public String toString() {
        return "auto over SO(3)";
    }
}
