package org.fastmra.so3.internal.model;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.internal.Replay;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.LocalSearch;
import org.fastmra.so3.internal.posterior.PeakClimber;
import org.fastmra.so3.internal.posterior.PosteriorCursor;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.RotationPosterior;

/** The paper's model, equation (20): Y_l = D_l(g) F_l + σ ε, with g uniform on SO(3) and ε white. */
public record PlainModel(Source source, double sigma) implements ObservationModel {
    @Override
    public PlainModel plain() {
        return this;
    }

    @Override
    public PlainModel plain(Run run) {
        return this;
    }

    @Override
    public PlainModel slice(long first, long count) {
        return new PlainModel(source.slice(first, count), sigma);
    }

    @Override
    public PlainModel select(int[] indices) {
        return new PlainModel(source.select(indices), sigma);
    }

    @Override
    public PlainModel withSigma(double stated) {
        return new PlainModel(source, stated);
    }

    /** Adds independent noise to the observations, so that the model stays exact. */
    @Override
    public PlainModel tempered(double total) {
        return total > sigma
                ? new PlainModel(new NoisierSource(source, Math.sqrt(total * total - sigma * sigma)), total)
                : this;
    }

    /** Equation (41), with the log-likelihood of equation (29). */
    @Override
    public List<Expectation> expect(Run run, String stage, List<Bands> signals, Inference inference) {
        ExpectationPass pass = ExpectationPass.over(source, signals, sigma, inference);
        return pass.read(Moments.finite(run.mean(stage, source, pass)));
    }

    /** Returns the posteriors that {@link #expect} sums, one by one. */
    public Replay<RotationPosterior> posteriors(Bands signal, Quadrature rule) {
        return new Replay<>(
                source, rule.tiles() * Simd.TILE, reader -> new PosteriorCursor(reader, signal, sigma, rule));
    }

    /** Equation (42). */
    @Override
    public Bands maximise(Bands signal, Expectation found) {
        return found.aligned();
    }

    /** A mean of turned observations cannot run away. */
    @Override
    public Optional<Ceiling> ceiling(Run run) {
        return Optional.empty();
    }

    @Override
    public List<Pose> poses(Run run, Bands signal) {
        return new PosePass(signal, sigma, LocalSearch.of(signal, sigma), PeakClimber.MAX_PEAKS).poses(run, source);
    }

    @Override
    public double[] evidences(Run run, Bands signal, Quadrature rule) {
        return new EvidencePass(signal, sigma, rule).values(run, source, -signal.energy() / (2 * sigma * sigma));
    }

    @Override
    public void checkSigma(Run run) {
        NoiseLevel.check(run, source, sigma);
    }

    @Override
    public void checkRank(Run run) {
        if (source.columns() < 2 * bandlimit() + 1) {
            run.warn("With " + source.columns() + " radial functions, fewer than 2L + 1 = " + (2 * bandlimit() + 1)
                    + ", the top bands cannot have the full rank that the paper assumes; marching goes on with"
                    + " pseudo-inverses.");
        }
    }

    @Override
    public Bands accept(BallSignal signal) {
        BallData.checkShape(signal, source);
        return Bands.of(signal);
    }

    @Override
    public Bands express(Run run, BallSignal reference) {
        return accept(reference);
    }
}
