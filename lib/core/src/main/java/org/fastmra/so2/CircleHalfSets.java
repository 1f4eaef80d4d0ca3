package org.fastmra.so2;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Fit;
import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.halves.Significance;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/**
 * Estimates from two independent halves of the data, which show how far to trust a result with no ground truth. A
 * signal has so few coefficients that two estimates from pure noise often correlate well once aligned. So a frequency
 * counts as found only if each half's observations bear out the phase that the other half predicts. Immutable.
 */
public final class CircleHalfSets {
    private final Estimate<CircleSignal> first;
    private final Estimate<CircleSignal> second;
    private final double[] scores;
    private final List<Integer> found;

    private CircleHalfSets(
            Estimate<CircleSignal> first, Estimate<CircleSignal> second, double[] scores, List<Integer> found) {
        this.first = first;
        this.second = second;
        this.scores = scores;
        this.found = found;
    }

    static CircleHalfSets of(Estimator<CircleSignal> method, Observations<CircleSignal> data, Engine engine) {
        List<Observations<CircleSignal>> halves = data.halves();
        Estimate<CircleSignal> first = method.fit(halves.get(0), engine);
        Estimate<CircleSignal> second = method.fit(halves.get(1), engine);
        try (Run run = new Run("Comparing halves", engine)) {
            Significance significance = Significance.of(
                    run, PlainModel.of(run, data), halves.get(0).count(), first.signal(), second.signal());
            CircleSignal aligned =
                    Spectra.signal(Shift.aligned(Spectra.of(second.signal()), Spectra.of(first.signal())));
            return new CircleHalfSets(
                    first, Fit.withSignal(second, aligned), significance.scores(), significance.found());
        }
    }

    /** Returns the estimate from the first half. */
    public Estimate<CircleSignal> first() {
        return first;
    }

    /** Returns the estimate from the second half, aligned to the first. */
    public Estimate<CircleSignal> second() {
        return second;
    }

    /** Returns whether some frequency above 0 was {@linkplain #foundFrequencies() found}. */
    public boolean found() {
        return !found.isEmpty();
    }

    /** Returns both halves turned together onto a signal, such as the estimate from all the data. */
    public CircleHalfSets alignedTo(CircleSignal signal) {
        double angle = Shift.between(Spectra.of(first.signal()), Spectra.of(signal));
        return new CircleHalfSets(turned(first, angle), turned(second, angle), scores, found);
    }

    private static Estimate<CircleSignal> turned(Estimate<CircleSignal> estimate, double angle) {
        return Fit.withSignal(estimate, estimate.signal().rotate(angle));
    }

    /**
     * Returns, for the frequencies 1 to L, the halves' agreement 2 Re(conj(a) b) / (|a|² + |b|²): 1 if they are equal,
     * and 0 if either is zero. Entry 0 is frequency 1. A Nyquist term is left out.
     */
    public double[] agreement() {
        return IntStream.range(1, scores.length)
                .mapToDouble(k -> agreement(k, k))
                .toArray();
    }

    /** Returns the same measure over all those frequencies together. It is often high by chance alone. */
    public double overallAgreement() {
        return agreement(1, scores.length - 1);
    }

    private double agreement(int low, int high) {
        Complex[] a = Spectra.of(first.signal());
        Complex[] b = Spectra.of(second.signal());
        double shared = 0;
        double power = 0;
        for (int k = low; k <= high; k++) {
            shared += 2 * Spectra.dot(a[k], b[k]);
            power += Spectra.power(a[k]) + Spectra.power(b[k]);
        }
        return power > 0 ? shared / power : 0;
    }

    /**
     * Returns, for the frequencies 1 to L, by how many standard errors each half bears out the other's phase. Entry 0
     * is frequency 1. At an empty frequency it is no wider than a standard normal number, whatever the noise level.
     */
    public double[] significance() {
        return Arrays.copyOfRange(scores, 1, scores.length);
    }

    /** Returns the frequencies that were found, in order. Pure noise gives one about twice in 10,000 data sets. */
    public List<Integer> foundFrequencies() {
        return found;
    }

    /** Returns the highest frequency that was found, or nothing if none was. */
    public OptionalInt highestFrequency() {
        return found.stream().mapToInt(Integer::intValue).max();
    }

    @Override
    public String toString() {
        return found.isEmpty()
                ? "Nothing was found: the two halves agree no better than chance."
                : "The halves confirm " + (found.size() == 1 ? "frequency " : "frequencies ")
                        + found.stream().map(String::valueOf).collect(Collectors.joining(", ")) + " of "
                        + (scores.length - 1) + ", with an overall agreement of " + Checks.brief(overallAgreement())
                        + ".";
    }
}
