package org.fastmra.so2.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.model.RegressionSums;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/** The frequencies that a fit lacks, each regressed on the fit's posterior and shrunk. */
final class WeakFrequencies {
    private record Term(int frequency, Complex coefficient, boolean clear) {}

    private final List<Term> terms;

    private WeakFrequencies(List<Term> terms) {
        this.terms = terms;
    }

    /** Makes one pass, unless the fit has every frequency. */
    static WeakFrequencies of(PlainModel model, Complex[] fitted, Run run) {
        int[] lacking = IntStream.range(1, fitted.length)
                .filter(k -> Spectra.power(fitted[k]) == 0)
                .toArray();
        List<Term> terms = new ArrayList<>();
        if (lacking.length > 0) {
            int angles = Quadratures.resolving(fitted, model.sigma());
            List<RegressionSums> sums = model.regress(run, "weak frequencies", fitted, angles, 1, model.bandlimit());
            // Most of them may be empty, so each is shrunk by about the most evidence that noise would give any.
            double chance = 1 + Math.log(lacking.length);
            double bar = Math.log(Tuning.FITS_A_FALSE_FREQUENCY * lacking.length);
            for (int k : lacking) {
                Complex found = sums.get(k - 1).shrunkCoefficient(chance);
                // Where the fit says little of a frequency's phase, its power still bounds it.
                double excess = Math.max(found.norm() / model.largestMagnitude(k), 1);
                terms.add(new Term(k, found.divide(excess), sums.get(k - 1).evidence() > bar));
            }
        }
        return new WeakFrequencies(terms);
    }

    /** Returns whether some frequency is clearly not empty. */
    boolean anyClear() {
        return terms.stream().anyMatch(Term::clear);
    }

    Complex[] addClearTo(Complex[] spectrum) {
        return with(spectrum, terms.stream().filter(Term::clear).toList());
    }

    Complex[] addAllTo(Complex[] spectrum) {
        return with(spectrum, terms);
    }

    private static Complex[] with(Complex[] spectrum, List<Term> added) {
        Complex[] whole = spectrum.clone();
        added.forEach(term -> whole[term.frequency()] = term.coefficient());
        return whole;
    }
}
