package org.fastmra.so2.internal.em;

import org.fastmra.data.internal.Run;
import org.fastmra.internal.Checks;
import org.fastmra.so2.internal.Shift;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.Expectation;
import org.fastmra.so2.internal.model.PlainModel;
import org.hipparchus.complex.Complex;

/**
 * EM's iterations on a grid of angles, and when they stop.
 *
 * @param exact whether to make all {@code limit} iterations, whatever the tolerance
 */
public record EmLoop(int angles, int limit, boolean exact, double tolerance) {
    /** Returns the last signal, and tells the run why it is the last. */
    public Complex[] iterate(Run run, PlainModel model, Complex[] first) {
        Complex[] spectrum = first;
        for (int done = 0; done < limit; done++) {
            if (exact) {
                run.span((double) done / limit, (done + 1.0) / limit);
            }
            Expectation step = model.expect(run, "iteration " + (done + 1), spectrum, angles, 1, model.bandlimit());
            Complex[] next = model.maximise(step);
            run.iteration(step.logLikelihood());
            boolean settled = !exact && isSettled(spectrum, next);
            spectrum = next;
            if (settled) {
                run.stopped(
                        "the relative change fell below " + Checks.brief(tolerance) + " at iteration " + (done + 1));
                return spectrum;
            }
        }
        run.stopped(
                (exact ? "made the number of iterations asked for, " : "reached the limit of iterations, ") + limit);
        if (!exact) {
            run.warn("EM had not converged at its limit of " + limit + " iterations; raise the limit, or use the method"
                    + " auto.");
        }
        return spectrum;
    }

    /** Frequency 0 is left out: it is final after one iteration, and a large offset would end EM early. */
    private boolean isSettled(Complex[] before, Complex[] after) {
        Complex[] moving = Spectra.with(before, 0, after[0]);
        return Shift.squaredDistance(moving, after) <= tolerance * tolerance * Spectra.movingPower(after);
    }

    @Override
    public String toString() {
        return angles + " angles, " + (exact ? "exactly " : "tolerance " + tolerance + ", at most ") + limit
                + " iterations";
    }
}
