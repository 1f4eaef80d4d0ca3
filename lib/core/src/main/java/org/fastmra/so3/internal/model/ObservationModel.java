package org.fastmra.so3.internal.model;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.Quadratures;

/**
 * Some observations, and how a signal becomes one of them. It owns the likelihood: an estimator asks it for the E-step,
 * the M-step and the noise, and never learns what kind of data it has. Signals are in the model's own basis. Immutable.
 */
public interface ObservationModel {
    /** Returns the paper's model of the same observations, which is exact for them or else holds on average. */
    PlainModel plain();

    /** The same for a user's own code, with a warning of what it leaves out. */
    PlainModel plain(Run run);

    ObservationModel slice(long first, long count);

    /** Returns the observations of these indices, which rise. */
    ObservationModel select(int[] indices);

    ObservationModel withSigma(double sigma);

    /** Returns a model with broader posteriors, as at this larger σ, as far as that can be had. */
    ObservationModel tempered(double sigma);

    /** The E-step: one pass, under several signals at once. Each has the degrees up to the one that is scored. */
    List<Expectation> expect(Run run, String stage, List<Bands> signals, Inference inference);

    /** The M-step: returns EM's next signal, from an expectation of all degrees under {@code signal}. */
    Bands maximise(Bands signal, Expectation found);

    /** Returns the bound that a fit must keep to, unless no M-step can pass it. */
    Optional<Ceiling> ceiling(Run run);

    /** Returns each observation's likeliest rotation. */
    List<Pose> poses(Run run, Bands signal);

    /** Returns each observation's log-likelihood, less a term that is the same for every signal. */
    double[] evidences(Run run, Bands signal, Quadrature rule);

    /** Warns if the observations disagree with σ. */
    void checkSigma(Run run);

    /** Warns if the user has chosen too few radial functions for bands of full rank. */
    void checkRank(Run run);

    /** Returns a user's signal as a start, or refuses it if it may be in another basis than this model's. */
    Bands accept(Bands signal);

    /** Returns a reference, which is in the ball basis, in this model's basis and units. */
    Bands express(Run run, BallSignal signal);

    default double sigma() {
        return plain().sigma();
    }

    default long count() {
        return plain().source().count();
    }

    default int bandlimit() {
        return plain().group().bandlimit(plain().source().rows());
    }

    /** Returns σ as the observations show it. */
    default double measureSigma(Run run) {
        return NoiseLevel.measure(run, plain().source());
    }

    default Moments moments(Run run) {
        return Moments.measure(run, plain().group(), plain().source(), sigma());
    }

    /** Returns the log-likelihood per observation of each signal, from one pass. */
    default double[] logLikelihoods(Run run, String stage, List<Bands> signals, Quadrature rule) {
        Inference evidence =
                Inference.of(rule, Quadrature.Degrees.evidence(signals.get(0).bandlimit()));
        return expect(run, stage, signals, evidence).stream()
                .mapToDouble(Expectation::logLikelihood)
                .toArray();
    }

    /** Returns a quadrature whose blur is small against the noise that is left in an average of these observations. */
    default Quadrature resolving(Bands signal) {
        return Quadratures.resolving(signal, sigma(), count());
    }
}
