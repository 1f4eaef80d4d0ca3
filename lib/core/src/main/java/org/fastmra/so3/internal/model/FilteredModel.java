package org.fastmra.so3.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.posterior.LocalSearch;
import org.fastmra.so3.internal.posterior.Quadrature;

/**
 * Observations that each saw the signal through a filter W, such as a missing wedge. The filter adds −½ ⟨W, D(g) P(F)⟩
 * to the score, in place of the constant −½ ‖F‖². That has the form of the data's term, so an observation is read as
 * [Y W] and a signal as [F −P/2], and every posterior serves unchanged.
 *
 * <p>Signals must reach the bandlimit. Cut off lower, the filter's term is so rough that a signal hidden in the wedge
 * would cost nothing.
 *
 * @param plain the observations alone, whose noise is white on average over the rotations
 * @param filters each observation's W, with the same rows
 * @param views how often each orientation occurs
 */
public record FilteredModel(PlainModel plain, Source filters, FilterTerm term, ViewPrior views)
        implements ObservationModel {
    /** A tile climbs as many peaks as its worst lane has, and junk has many. A molecule's is among the first few. */
    private static final int PEAKS = 3;

    public FilteredModel withViews(ViewPrior learned) {
        return new FilteredModel(plain, filters, term, learned);
    }

    /** Returns the mean of the filters, each turned back by its observation's posterior. */
    public Bands coverage(Expectation found) {
        int radial = plain.source().columns();
        return found.aligned().columns(radial, radial + filters.columns());
    }

    @Override
    public PlainModel plain(Run run) {
        run.warn(
                "These posteriors leave out each particle's own filter, such as its missing wedge; So3.em() keeps it.");
        return plain();
    }

    @Override
    public FilteredModel slice(long first, long count) {
        return new FilteredModel(plain.slice(first, count), filters.slice(first, count), term, views);
    }

    @Override
    public FilteredModel select(int[] indices) {
        return new FilteredModel(plain.select(indices), filters.select(indices), term, views);
    }

    @Override
    public FilteredModel withSigma(double sigma) {
        return new FilteredModel(plain.withSigma(sigma), filters, term, views);
    }

    /** Noise added where nothing was measured would reward a signal there without limit. */
    @Override
    public FilteredModel tempered(double sigma) {
        return this;
    }

    @Override
    public List<Expectation> expect(Run run, String stage, List<Bands> signals, Inference inference) {
        List<Bands> extended = signals.stream().map(this::extend).toList();
        List<Expectation> found = new PlainModel(withFilters(), sigma()).expect(run, stage, extended, inference);
        // The plain model has subtracted the signal's energy, whose place the filter's term takes.
        return IntStream.range(0, found.size())
                .mapToObj(i -> found.get(i).plusLogLikelihood(extended.get(i).energy() / (2 * sigma() * sigma())))
                .toList();
    }

    @Override
    public Bands maximise(Bands signal, Expectation found) {
        return term.solve(signal, found.aligned().columns(0, signal.radial()), coverage(found));
    }

    @Override
    public Optional<Ceiling> ceiling(Run run) {
        return Optional.of(new Ceiling(moments(run)));
    }

    @Override
    public List<Pose> poses(Run run, Bands signal) {
        return new PosePass(extend(signal), sigma(), LocalSearch.of(signal, sigma()), PEAKS).poses(run, withFilters());
    }

    @Override
    public double[] evidences(Run run, Bands signal, Quadrature rule) {
        return new EvidencePass(extend(signal), sigma(), rule).values(run, withFilters(), 0);
    }

    /** Under a filter, degree 0 varies with the rotation too, so its spread is no check. */
    @Override
    public void checkSigma(Run run) {}

    /** The radial functions stop at Nyquist, which is nobody's choice. */
    @Override
    public void checkRank(Run run) {}

    @Override
    public Bands accept(Bands signal) {
        throw new IllegalArgumentException("EM on subtomograms works in a basis of its own, so it cannot start from a"
                + " given signal; start it at random or from an estimator, or give Subtomograms.from a map.");
    }

    /** A map has units of its own, so its scale is the one at which its Gram matrices fit the observations' best. */
    @Override
    public Bands express(Run run, BallSignal signal) {
        plain.accept(Bands.of(signal));
        Bands whitened = term.whiten(signal);
        Moments moments = moments(run);
        double overlap = 0;
        double size = 0;
        for (int l = 1; l <= bandlimit(); l++) {
            Matrix band = whitened.band(l);
            overlap += band.timesTransposed(moments.factor(l)).energy();
            size += band.timesTransposed(band).energy();
        }
        return whitened.times(size > 0 ? Math.sqrt(overlap / size) : 0).with(0, moments.mean());
    }

    private Source withFilters() {
        return views.extend(new SideBySide(plain.source(), filters));
    }

    private Bands extend(Bands signal) {
        return views.extend(signal.beside(term.power(signal).times(-0.5)), sigma());
    }
}
