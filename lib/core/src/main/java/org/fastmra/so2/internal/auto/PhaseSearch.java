package org.fastmra.so2.internal.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.bispectrum.Triples;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/**
 * Finds starts for the likelihood's ascent by fitting all phases to the whole bispectrum at once. That costs no pass
 * over the data, and unlike marching it does not lean on frequency 1. Where the bispectrum leaves phases open, the
 * starts differ in them.
 */
final class PhaseSearch {
    private static final Complex[] TURNS = IntStream.range(0, Tuning.PHASES)
            .mapToObj(j -> Spectra.polar(1, 2 * Math.PI * j / Tuning.PHASES))
            .toArray(Complex[]::new);

    private record Fit(Complex[] spectrum, double gain) {}

    private final int bandlimit;
    /** Each triple's 2n B / var B, so that Σ Re conj(weighted) f_a f_b conj f_(a+b) is about a log-likelihood. */
    private final Complex[][] weighted;

    private PhaseSearch(PlainModel model, Triples triples) {
        bandlimit = model.bandlimit();
        weighted = new Complex[bandlimit][bandlimit];
        double noise = model.sigma() * model.sigma();
        double[] power = IntStream.rangeClosed(0, bandlimit)
                .mapToDouble(k -> Math.pow(model.magnitude(k), 2))
                .toArray();
        for (int a = 1; a < bandlimit; a++) {
            for (int b = 1; a + b <= bandlimit; b++) {
                double pairs = power[a] * power[b] + (power[a] + power[b]) * power[a + b];
                double variance = noise * (pairs + noise * (power[a] + power[b] + power[a + b] + noise));
                weighted[a][b] = triples.get(a, b).multiply((a == b ? 1 : 2) * (double) model.count() / variance);
            }
        }
    }

    /** Returns distinct starts, the best first, that have the measured magnitudes at these frequencies only. */
    static List<Complex[]> starts(PlainModel model, int[] frequencies, Run run) {
        Triples triples = Triples.measure(run, model);
        PhaseSearch search = new PhaseSearch(model, triples);
        Complex[] marched = triples.march(model);
        Random random = Spectra.random(1, 2);
        double faintest = model.sigma() * Math.pow(4.0 * (double) model.count(), -0.25);
        List<Fit> fits = new ArrayList<>();
        for (int attempt = 0; attempt < Tuning.TRIES; attempt++) {
            Checks.notInterrupted();
            Complex[] spectrum = model.constant();
            for (int k : frequencies) {
                double phase = attempt == 0 ? marched[k].getArgument() : 2 * Math.PI * random.nextDouble();
                // A coefficient of zero has no gradient, so none starts with less power than half a standard error.
                spectrum[k] = Spectra.polar(Math.max(model.magnitude(k), faintest), phase);
            }
            fits.add(search.climb(spectrum, frequencies));
        }
        fits.sort(Comparator.comparingDouble(Fit::gain).reversed());
        double best = fits.get(0).gain();
        List<Complex[]> starts = new ArrayList<>();
        for (Fit fit : fits) {
            boolean plausible = fit.gain() >= best - Math.max(Tuning.PLAUSIBLE_NATS, Tuning.PLAUSIBLE_SHARE * best);
            double near = Tuning.SAME_START * Spectra.movingPower(fit.spectrum());
            if (plausible
                    && starts.size() < Tuning.MAX_STARTS
                    && starts.stream().allMatch(start -> Shift.squaredDistance(start, fit.spectrum()) > near)) {
                starts.add(fit.spectrum());
            }
        }
        return starts;
    }

    /** Sets each phase in turn to its best value, in place, until none moves. */
    private Fit climb(Complex[] spectrum, int[] frequencies) {
        boolean moved = true;
        for (int sweep = 0; sweep < Tuning.MAX_SWEEPS && moved; sweep++) {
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
