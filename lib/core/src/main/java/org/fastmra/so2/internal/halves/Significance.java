package org.fastmra.so2.internal.halves;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;

/**
 * Whether each half's observations bear out the phases that the other half's estimate predicts.
 *
 * @param scores by how many standard errors they do, indexed by frequency
 * @param found the frequencies that count as found, in order
 */
public record Significance(double[] scores, List<Integer> found) {

    /** Tests the estimates from the observations before {@code split} and from the rest, in up to 2L passes. */
    public static Significance of(Run run, PlainModel whole, long split, CircleSignal first, CircleSignal second) {
        double[] forth = crossScores(run, whole.slice(split, whole.count() - split), first);
        double[] back = crossScores(run, whole.slice(0, split), second);
        double[] scores = new double[forth.length];
        Arrays.setAll(scores, k -> (forth[k] + back[k]) / 2);
        return new Significance(scores, found(whole, scores));
    }

    /** Tests each phase of an estimate on other observations, aligned by the estimate's other frequencies. */
    private static double[] crossScores(Run run, PlainModel other, CircleSignal estimate) {
        Complex[] spectrum = other.spectrumOf(estimate);
        double[] scores = new double[spectrum.length];
        for (int k = 1; k < spectrum.length; k++) {
            if (Spectra.power(spectrum[k]) > 0) {
                Complex[] rest = Spectra.with(spectrum, k, Complex.ZERO);
                int angles = Quadratures.resolving(rest, other.sigma());
                run.span((k - 1.0) / other.bandlimit(), (double) k / other.bandlimit());
                scores[k] = other.regress(run, "frequency " + k, rest, angles, k, k)
                        .get(0)
                        .scoreAlong(spectrum[k]);
            }
        }
        return scores;
    }

    /** A lone frequency has no phase to confirm, since a rotation sets it; it is found if its power is clear. */
    private static List<Integer> found(PlainModel whole, double[] scores) {
        List<Integer> confirmed = IntStream.range(1, scores.length)
                .filter(k -> scores[k] > whole.significance())
                .boxed()
                .toList();
        return !confirmed.isEmpty()
                ? confirmed
                : IntStream.range(1, scores.length)
                        .filter(whole::isClearlyPresent)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> whole.moments().second()[k]))
                        .stream()
                        .toList();
    }
}
