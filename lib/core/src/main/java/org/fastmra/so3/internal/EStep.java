package org.fastmra.so3.internal;

import java.util.List;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * The E-step as {@link Search} and {@link Refinement} see it, so that another observation model can take its place.
 * Such a model reports F + σ² ∇ log-likelihood as {@code aligned}, and σ² times its information as {@code certainty}.
 */
public interface EStep {
    double sigma();

    long count();

    /** Returns an expectation, certainty included, for each model from {@code count} observations. */
    List<Expectation> expect(
            Run run, String stage, long first, long count, List<double[][][]> models, Quadrature rule, Degrees degrees);

    /** Returns the E-step on the same observations with independent noise added, up to this larger σ. */
    EStep noisier(double sigma);

    /** Returns the E-step of a source's own model. */
    static EStep of(Source source, double sigma) {
        Plain plain = new Plain(source, sigma);
        return source instanceof FilteredSource filtered ? new FilteredStep(filtered, sigma, plain) : plain;
    }

    /** The paper's model: rotated copies in white noise. */
    record Plain(Source source, double sigma) implements EStep {
        @Override
        public long count() {
            return source.count();
        }

        @Override
        public List<Expectation> expect(
                Run run,
                String stage,
                long first,
                long count,
                List<double[][][]> models,
                Quadrature rule,
                Degrees degrees) {
            return new ExpectationPass(models, sigma, rule, degrees, true).run(run, stage, source.slice(first, count));
        }

        @Override
        public Plain noisier(double total) {
            return new Plain(new NoisierSource(source, Math.sqrt(total * total - sigma * sigma)), total);
        }
    }
}
