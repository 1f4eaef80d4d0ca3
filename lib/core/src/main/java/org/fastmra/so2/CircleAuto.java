package org.fastmra.so2;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.AlignedMean;
import org.fastmra.so2.internal.Ascent;
import org.fastmra.so2.internal.PhaseSearch;
import org.fastmra.so2.internal.Posterior;
import org.fastmra.so2.internal.Problem;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Shrinkage;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.WeakFrequencies;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * The default over SO(2). It fits the frequencies that stand out of the noise by maximum likelihood, from starts that
 * the bispectrum suggests and on a grid that just resolves the posterior; regresses the others on that fit; and
 * shrinks what the data leave in doubt. A sigma that is not given is fitted with the signal.
 */
final class CircleAuto implements Estimator<CircleSignal> {
    private static final int MAX_SHARP_STEPS = 20;
    private static final int MAX_LINKS = 4;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Estimate<CircleSignal> fit(Observations<CircleSignal> data, Engine engine) {
        try (Run run = new Run("Auto", engine)) {
            Problem problem = Problem.of(data, run);
            int bandlimit = problem.bandlimit();
            if (IntStream.rangeClosed(1, bandlimit).noneMatch(problem::isClearlyPresent)) {
                run.warn("No frequency stands clearly out of the noise, so the estimate may be noise alone; more"
                        + " observations are needed.");
            }
            int[] strong = strongFrequencies(problem);
            if (strong.length == 0) {
                run.logLikelihood(AlignedMean.logLikelihood(problem, problem.constant(), 2 * bandlimit, run));
                run.stopped("no frequency stands out of the noise");
                return problem.estimate(name(), problem.constant(), run);
            }
            List<Complex[]> starts = PhaseSearch.starts(problem, withLinks(problem, strong), run);
            return Posterior.resolvingAngles(starts.get(0), problem.sigma()) < Posterior.FINEST
                    ? fitBlurred(problem, starts, data.sigma().isEmpty(), run)
                    : fitSharp(problem, starts, run);
        }
    }

    /**
     * Selects by power with Benjamini and Hochberg's rule, at a rate that lets in less than one empty frequency. The
     * more frequencies are clearly there, the lower the bar for the rest.
     */
    private static int[] strongFrequencies(Problem problem) {
        int bandlimit = problem.bandlimit();
        List<Integer> ranked = IntStream.rangeClosed(1, bandlimit)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -problem.powerScore(k)))
                .toList();
        int kept = bandlimit;
        while (kept > 0
                && Erf.erfc(problem.powerScore(ranked.get(kept - 1)) / Math.sqrt(2)) / 2
                        > kept / (bandlimit * (bandlimit + 1.0))) {
            kept--;
        }
        return ranked.stream().limit(kept).mapToInt(Integer::intValue).sorted().toArray();
    }

    /**
     * At low SNR only triples a + b = c tie phases together, so a frequency too faint for its power to show may be all
     * that links the strong ones. If few are missing, all are fitted.
     */
    private static int[] withLinks(Problem problem, int[] strong) {
        double snr = Arrays.stream(strong)
                .mapToDouble(k -> Math.pow(problem.magnitude(k) / problem.sigma(), 2))
                .sum();
        return snr < 1 && problem.bandlimit() - strong.length <= MAX_LINKS
                ? IntStream.rangeClosed(1, problem.bandlimit()).toArray()
                : strong;
    }

    private Estimate<CircleSignal> fitBlurred(Problem problem, List<Complex[]> starts, boolean fitSigma, Run run) {
        List<Ascent.Peak> peaks = IntStream.range(0, starts.size())
                .mapToObj(i -> new Ascent(problem, starts.get(i), fitSigma, run, "start " + (i + 1)).climb())
                .sorted(Comparator.comparingDouble(Ascent.Peak::objective).reversed())
                .toList();
        Ascent.Peak best = peaks.get(0);
        best.trace().forEach(run::iteration);

        // A frequency too weak to show in its power may show in its phase. If it clearly does, it joins the fit.
        WeakFrequencies weak = WeakFrequencies.of(problem.withSigma(best.sigma()), best.spectrum(), run);
        if (weak.anyClear()) {
            Complex[] wider = weak.addClearTo(best.spectrum());
            best = new Ascent(problem.withSigma(best.sigma()), wider, fitSigma, run, "weak frequencies").climb();
            best.trace().forEach(run::iteration);
            peaks = List.of(best);
            weak = WeakFrequencies.of(problem.withSigma(best.sigma()), best.spectrum(), run);
        }
        stop(best.converged(), run);
        return problem.withSigma(best.sigma()).estimate(name(), weak.addAllTo(Shrinkage.posteriorMean(peaks)), run);
    }

    /** With posteriors sharper than any grid, each rotation is as good as known, and EM needs only a step or two. */
    private Estimate<CircleSignal> fitSharp(Problem problem, List<Complex[]> starts, Run run) {
        AlignedMean step = starts.stream()
                .map(start -> emStep(problem, emStep(problem, start, run).spectrum(), run))
                .max(Comparator.comparingDouble(AlignedMean::logLikelihood))
                .orElseThrow();
        run.iteration(step.logLikelihood());
        double statistical =
                problem.sigma() * problem.sigma() / (double) problem.source().count();
        double settled = 0.1 * statistical + 1e-12 * Spectra.movingPower(step.spectrum());
        boolean converged = false;
        for (int done = 0; done < MAX_SHARP_STEPS && !converged; done++) {
            AlignedMean next = emStep(problem, step.spectrum(), run);
            run.iteration(next.logLikelihood());
            converged = Shift.squaredDistance(step.spectrum(), next.spectrum()) < settled;
            step = next;
        }
        stop(converged, run);
        return problem.estimate(name(), step.spectrum(), run);
    }

    private static AlignedMean emStep(Problem problem, Complex[] spectrum, Run run) {
        return AlignedMean.of(problem, spectrum, Posterior.FINEST, 1, problem.bandlimit(), run, "refining");
    }

    private static void stop(boolean converged, Run run) {
        run.stopped(converged ? "the update became small against the statistical error" : "reached the limit of steps");
    }

    @Override
    public String toString() {
        return "SO(2) auto";
    }
}
