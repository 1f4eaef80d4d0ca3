package org.fastmra.so2.internal.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.Expectation;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * The default over SO(2). It fits the frequencies that stand out of the noise by maximum likelihood, from starts that
 * the bispectrum suggests and on a grid that just resolves the posterior; regresses the others on that fit; and
 * shrinks what the data leave in doubt. A sigma that is not given is fitted with the signal.
 */
public record Auto() implements Estimator<CircleSignal> {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Auto", engine)) {
            PlainModel model = PlainModel.of(run, data);
            int bandlimit = model.bandlimit();
            if (IntStream.rangeClosed(1, bandlimit).noneMatch(model::isClearlyPresent)) {
                run.warn("No frequency stands clearly out of the noise, so the estimate may be noise alone; more"
                        + " observations are needed.");
            }
            return fit(run, model, data.sigma().isEmpty());
        }
    }

    Estimate<CircleSignal> fit(Run run, PlainModel model, boolean fitSigma) {
        int[] strong = strongFrequencies(model);
        if (strong.length == 0) {
            run.logLikelihood(model.logLikelihood(run, model.constant(), 2 * model.bandlimit()));
            run.stopped("no frequency stands out of the noise");
            return model.estimate(run, name(), model.constant());
        }
        List<Complex[]> starts = PhaseSearch.starts(model, withLinks(model, strong), run);
        return Quadratures.resolving(starts.get(0), model.sigma()) < Quadratures.FINEST
                ? fitBlurred(model, starts, fitSigma, run)
                : fitSharp(model, starts, run);
    }

    /**
     * Selects by power with Benjamini and Hochberg's rule, at a rate that lets in less than one empty frequency. The
     * more frequencies are clearly there, the lower the bar for the rest.
     */
    private static int[] strongFrequencies(PlainModel model) {
        int bandlimit = model.bandlimit();
        List<Integer> ranked = IntStream.rangeClosed(1, bandlimit)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -model.powerScore(k)))
                .toList();
        int kept = bandlimit;
        while (kept > 0
                && Erf.erfc(model.powerScore(ranked.get(kept - 1)) / Math.sqrt(2)) / 2
                        > kept / (bandlimit * (bandlimit + 1.0))) {
            kept--;
        }
        return ranked.stream().limit(kept).mapToInt(Integer::intValue).sorted().toArray();
    }

    /**
     * At low SNR only triples a + b = c tie phases together, so a frequency too faint for its power to show may be all
     * that links the strong ones. If few are missing, all are fitted.
     */
    private static int[] withLinks(PlainModel model, int[] strong) {
        double snr = Arrays.stream(strong)
                .mapToDouble(k -> Math.pow(model.magnitude(k) / model.sigma(), 2))
                .sum();
        return snr < 1 && model.bandlimit() - strong.length <= Tuning.MAX_LINKS
                ? IntStream.rangeClosed(1, model.bandlimit()).toArray()
                : strong;
    }

    private Estimate<CircleSignal> fitBlurred(PlainModel model, List<Complex[]> starts, boolean fitSigma, Run run) {
        List<Ascent.Peak> peaks = IntStream.range(0, starts.size())
                .mapToObj(i -> new Ascent(model, starts.get(i), fitSigma, run, "start " + (i + 1)).climb())
                .sorted(Comparator.comparingDouble(Ascent.Peak::objective).reversed())
                .toList();
        Ascent.Peak best = peaks.get(0);
        best.trace().forEach(run::iteration);

        // A frequency too weak to show in its power may show in its phase. If it clearly does, it joins the fit.
        WeakFrequencies weak = WeakFrequencies.of(model.withSigma(best.sigma()), best.spectrum(), run);
        if (weak.anyClear()) {
            Complex[] wider = weak.addClearTo(best.spectrum());
            best = new Ascent(model.withSigma(best.sigma()), wider, fitSigma, run, "weak frequencies").climb();
            best.trace().forEach(run::iteration);
            peaks = List.of(best);
            weak = WeakFrequencies.of(model.withSigma(best.sigma()), best.spectrum(), run);
        }
        stop(best.converged(), run);
        return model.withSigma(best.sigma()).estimate(run, name(), weak.addAllTo(PosteriorMean.of(peaks)));
    }

    /** With posteriors sharper than any grid, each rotation is as good as known, and EM needs only a step or two. */
    private Estimate<CircleSignal> fitSharp(PlainModel model, List<Complex[]> starts, Run run) {
        Expectation step = starts.stream()
                .map(start -> expect(model, model.maximise(expect(model, start, run)), run))
                .max(Comparator.comparingDouble(Expectation::logLikelihood))
                .orElseThrow();
        run.iteration(step.logLikelihood());
        double statistical = model.sigma() * model.sigma() / (double) model.count();
        double settled =
                Tuning.SHARP_SETTLED * statistical + Tuning.SHARP_ROUNDING * Spectra.movingPower(model.maximise(step));
        boolean converged = false;
        for (int done = 0; done < Tuning.MAX_SHARP_STEPS && !converged; done++) {
            Expectation next = expect(model, model.maximise(step), run);
            run.iteration(next.logLikelihood());
            converged = Shift.squaredDistance(model.maximise(step), model.maximise(next)) < settled;
            step = next;
        }
        stop(converged, run);
        return model.estimate(run, name(), model.maximise(step));
    }

    private static Expectation expect(PlainModel model, Complex[] spectrum, Run run) {
        return model.expect(run, "refining", spectrum, Quadratures.FINEST, 1, model.bandlimit());
    }

    private static void stop(boolean converged, Run run) {
        run.stopped(converged ? "the update became small against the statistical error" : "reached the limit of steps");
    }

    @Override
    public String toString() {
        return "SO(2) auto";
    }
}
