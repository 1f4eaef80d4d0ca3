package org.fastmra.so2.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.hipparchus.complex.Complex;

/**
 * Finds starts for the likelihood's ascent by fitting all phases to the whole bispectrum at once. That costs no pass
 * over the data, and unlike marching it does not lean on frequency 1. Where the bispectrum leaves phases open, the
 * starts differ in them.
 */
public final class PhaseSearch {
    private static final int TRIES = 32;
    private static final int MAX_STARTS = 5;
    private static final int SWEEPS = 25;
    private static final Complex[] TURNS = IntStream.range(0, 64)
            .mapToObj(j -> Spectra.polar(1, 2 * Math.PI * j / 64))
            .toArray(Complex[]::new);

    /** Starts closer than this share of their power are taken to lead to one peak. */
    private static final double SAME_PEAK = 0.05;

    private record Fit(Complex[] spectrum, double gain) {}

    private final int bandlimit;
    /** Each triple's 2n B / var B, so that Σ Re conj(weighted) f_a f_b conj f_(a+b) is about a log-likelihood. */
    private final Complex[][] weighted;

    private PhaseSearch(Problem problem, Triples triples) {
        bandlimit = problem.bandlimit();
        weighted = new Complex[bandlimit][bandlimit];
        double noise = problem.sigma() * problem.sigma();
        double[] power = IntStream.rangeClosed(0, bandlimit)
                .mapToDouble(k -> Math.pow(problem.magnitude(k), 2))
                .toArray();
        for (int a = 1; a < bandlimit; a++) {
            for (int b = 1; a + b <= bandlimit; b++) {
                double pairs = power[a] * power[b] + (power[a] + power[b]) * power[a + b];
                double variance = noise * (pairs + noise * (power[a] + power[b] + power[a + b] + noise));
                weighted[a][b] = triples.get(a, b)
                        .multiply((a == b ? 1 : 2) * (double) problem.source().count() / variance);
            }
        }
    }

    /** Returns distinct starts, the best first, that have the measured magnitudes at these frequencies only. */
    public static List<Complex[]> starts(Problem problem, int[] frequencies, Run run) {
        Triples triples = Triples.of(problem, run);
        PhaseSearch search = new PhaseSearch(problem, triples);
        Complex[] first = problem.constant();
        first[1] = new Complex(problem.magnitude(1));
        Complex[] marched = triples.march(problem, first);
        Random random = Spectra.random(1, 2);
        double faintest =
                problem.sigma() * Math.pow(4.0 * (double) problem.source().count(), -0.25);
        List<Fit> fits = new ArrayList<>();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Checks.notInterrupted();
            Complex[] spectrum = problem.constant();
            for (int k : frequencies) {
                double phase = attempt == 0 ? marched[k].getArgument() : 2 * Math.PI * random.nextDouble();
                // A coefficient of zero has no gradient, so none starts with less power than half a standard error.
                spectrum[k] = Spectra.polar(Math.max(problem.magnitude(k), faintest), phase);
            }
            fits.add(search.climb(spectrum, frequencies));
        }
        fits.sort(Comparator.comparingDouble(Fit::gain).reversed());
        double best = fits.get(0).gain();
        List<Complex[]> starts = new ArrayList<>();
        for (Fit fit : fits) {
            boolean plausible = fit.gain() >= best - Math.max(10, 0.02 * best);
            double near = SAME_PEAK * Spectra.movingPower(fit.spectrum());
            if (plausible
                    && starts.size() < MAX_STARTS
                    && starts.stream().allMatch(start -> Shift.squaredDistance(start, fit.spectrum()) > near)) {
                starts.add(fit.spectrum());
            }
        }
        return starts;
    }

    /** Sets each phase in turn to its best value, in place, until none moves. */
    private Fit climb(Complex[] spectrum, int[] frequencies) {
        boolean moved = true;
        for (int sweep = 0; sweep < SWEEPS && moved; sweep++) {
            moved = false;
            for (int k : frequencies) {
                Complex turn = bestTurn(spectrum, k);
                spectrum[k] = spectrum[k].multiply(turn);
                moved |= !turn.equals(TURNS[0]);
            }
        }
        double gain = 0;
        for (int a = 1; 2 * a <= bandlimit; a++) {
            for (int b = a; a + b <= bandlimit; b++) {
                gain += term(spectrum, a, b).getReal();
            }
        }
        return new Fit(spectrum, gain);
    }

    /** Turning f_k by u changes the gain to a constant plus Re(once · u + twice · u²). */
    private Complex bestTurn(Complex[] spectrum, int k) {
        Complex once = Complex.ZERO;
        for (int a = 1; 2 * a <= k; a++) {
            once = once.add(term(spectrum, a, k - a).conjugate());
        }
        for (int b = 1; k + b <= bandlimit; b++) {
            once = b == k ? once : once.add(term(spectrum, k, b));
        }
        Complex twice = 2 * k <= bandlimit ? term(spectrum, k, k) : Complex.ZERO;
        Complex best = TURNS[0];
        double bestGain = Double.NEGATIVE_INFINITY;
        for (Complex turn : TURNS) {
            double gain = twice.multiply(turn).add(once).multiply(turn).getReal();
            if (gain > bestGain) {
                best = turn;
                bestGain = gain;
            }
        }
        return best;
    }

    private Complex term(Complex[] spectrum, int a, int b) {
        return spectrum[a]
                .multiply(spectrum[b])
                .multiply(spectrum[a + b].multiply(weighted[a][b]).conjugate());
    }
}
