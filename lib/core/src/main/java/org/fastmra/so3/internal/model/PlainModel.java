package org.fastmra.so3.internal.model;

import java.util.List;
import java.util.Optional;
import org.fastmra.data.internal.Replay;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.LocalSearch;
import org.fastmra.so3.internal.posterior.PeakClimber;
import org.fastmra.so3.internal.posterior.PosteriorCursor;
import org.fastmra.so3.internal.posterior.Quadrature;
import org.fastmra.so3.internal.posterior.RotationPosterior;

/**
 * The paper's model, equation (20): Y_l = D_l(g) F_l + σ ε, with g uniform on the group and ε white. Its moments and its
 * steps hold for any group, given a quadrature. Poses and chosen quadratures are SO(3)'s.
 */
public record PlainModel(Group group, Source source, double sigma) implements ObservationModel {
    public PlainModel(Source source, double sigma) {
        this(Group.SO3, source, sigma);
    }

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
        return new PlainModel(group, source.slice(first, count), sigma);
    }

    @Override
    public PlainModel select(int[] indices) {
        return new PlainModel(group, source.select(indices), sigma);
    }

    @Override
    public PlainModel withSigma(double stated) {
        return new PlainModel(group, source, stated);
    }

    /** Adds independent noise to the observations, so that the model stays exact. */
    @Override
    public PlainModel tempered(double total) {
        return total > sigma
                ? new PlainModel(group, new NoisierSource(source, Math.sqrt(total * total - sigma * sigma)), total)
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
        int orders = group.orders(bandlimit());
        if (source.columns() < orders) {
            run.warn("With " + source.columns() + " radial functions, fewer than "
                    + (group.dimension() == 3 ? "2L + 1 = " + orders : "the " + orders + " rows of band " + bandlimit())
                    + ", the top bands cannot have the full rank that the paper assumes; marching goes on with"
                    + " pseudo-inverses.");
        }
    }

    @Override
    public Bands accept(Bands signal) {
        if (!signal.group().equals(group)) {
            throw new IllegalArgumentException("The signal is over " + signal.group()
                    + ", but the observations are over " + group + "; give one of their group.");
        }
        if (signal.bandlimit() != bandlimit() || signal.radial() != source.columns()) {
            throw new IllegalArgumentException("The signal has L = " + signal.bandlimit() + " and R = "
                    + signal.radial() + ", but the observations have L = " + bandlimit() + " and R = "
                    + source.columns() + "; expand it in their basis.");
        }
        return signal;
    }

    @Override
    public Bands express(Run run, BallSignal reference) {
        return accept(Bands.of(reference));
    }
}
