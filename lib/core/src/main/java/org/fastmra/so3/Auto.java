package org.fastmra.so3;

import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Dataset;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.EStep;
import org.fastmra.so3.internal.Moments;
import org.fastmra.so3.internal.NoiseLevel;
import org.fastmra.so3.internal.Refinement;
import org.fastmra.so3.internal.Search;

/** The estimator with no settings: a search for the start, then accelerated EM with shrinkage. */
final class Auto implements Estimator<BallSignal> {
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
            double[][][] bands = Refinement.refine(run, model, search.find(), search.batch());
            return run.estimate(name(), Bands.signal(bands), data.count(), sigma);
        }
    }

    @Override
    public String toString() {
        return "auto over SO(3)";
    }
}
