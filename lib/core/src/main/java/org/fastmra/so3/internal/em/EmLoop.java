package org.fastmra.so3.internal.em;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Observations;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.Checks;
import org.fastmra.so3.internal.model.BallData;
import org.fastmra.so3.internal.model.Ceiling;
import org.fastmra.so3.internal.model.Expectation;
import org.fastmra.so3.internal.model.Inference;
import org.fastmra.so3.internal.model.Moments;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.so3.internal.posterior.Quadrature;

/**
 * EM's iteration and its stopping rules.
 *
 * @param fixed the quadrature that the user asked for, if any
 * @param exactly whether to make {@code limit} iterations whatever the rules say
 * @param tolerance on the relative change of each band
 */
public record EmLoop(Optional<Quadrature> fixed, int limit, boolean exactly, double tolerance) {
    /** The paper's rules, and a cap. */
    public static final EmLoop DEFAULT = new EmLoop(Optional.empty(), 200, false, 1e-6);

    private static final double GAIN_TOLERANCE = 1e-4;

    /** An estimate with less than this share of the energy has an error of a tenth or more. */
    private static final double LEAST_ENERGY = 0.8;

    public EmLoop on(Quadrature rule) {
        return new EmLoop(Optional.of(rule), limit, exactly, tolerance);
    }

    public EmLoop limited(int count, boolean exact) {
        Checks.atLeast("The number of iterations", count, 1);
        return new EmLoop(fixed, count, exact, tolerance);
    }

    public EmLoop within(double change) {
        return new EmLoop(fixed, limit, exactly, Checks.positive("The tolerance", change));
    }

    /** The whole fit, over the observations' group. */
    public <S> Estimate<S> fit(EmStart<S> start, Observations<S> data, Engine engine) {
        fixed.ifPresent(rule -> rule.checkFits(BallData.bandlimit(data)));
        EmStart.Ready<S> ready = start.prepared(data, engine);
        try (Run run = new Run("EM from " + ready.label(), engine)) {
            ObservationModel model = BallData.model(run, data);
            Bands signal = iterate(run, model, ready.bands(run, model));
            if (signal.group().dimension() > 3) {
                checkBlur(run, model.moments(run), signal);
            }
            return run.estimate("em", BallData.type(data).signal(signal), data.count(), model.sigma());
        }
    }

    /** Above three dimensions, any quadrature that can be afforded may be too coarse. EM then shrinks every band. */
    private static void checkBlur(Run run, Moments moments, Bands signal) {
        int top = moments.bandlimit();
        double shown = Math.min(
                moments.clearEnergy(top),
                IntStream.rangeClosed(1, top).mapToDouble(moments::energy).sum());
        if (signal.anisotropicEnergy() < LEAST_ENERGY * shown) {
            run.warn("EM's estimate is weaker than the second moment says. Unless it was stopped early, its"
                    + " rotations are too few and blur it; give more, or use the fast MLE.");
        }
    }

    public Bands iterate(Run run, ObservationModel model, Bands start) {
        Optional<Ceiling> ceiling = model.ceiling(run);
        Bands signal = start;
        double previous = Double.NaN;
        for (int iteration = 1; iteration <= limit; iteration++) {
            if (exactly) {
                run.share(1.0 / limit);
            }
            Quadrature rule = fixed.isPresent() ? fixed.get() : model.resolving(signal);
            String stage = "iteration " + iteration + (exactly ? " of " + limit : "");
            Inference inference = Inference.of(rule, Quadrature.Degrees.all(signal.bandlimit()));
            Expectation found =
                    model.expect(run, stage, List.of(signal), inference).get(0);
            Bands next = model.maximise(signal, found);
            run.iteration(found.logLikelihood());
            if (ceiling.isPresent() && ceiling.get().isPassedBy(next)) {
                run.warn(Ceiling.STEPPED_BACK);
                run.stopped("was stepped back from running away after " + iterations(iteration));
                return signal;
            }
            boolean settled = isSettled(signal, next);
            // The gain is not negative on a fixed grid; where the grid has just changed, only its size tells.
            boolean level = Math.abs(found.logLikelihood() - previous) < GAIN_TOLERANCE * Math.abs(previous);
            if (!exactly && (settled || level)) {
                run.stopped(
                        "the relative " + (settled ? fellBelow("update", tolerance) : fellBelow("gain", GAIN_TOLERANCE))
                                + " after " + iterations(iteration));
                return next;
            }
            signal = next;
            previous = found.logLikelihood();
        }
        run.stopped(exactly ? "made the " + iterations(limit) + " asked for" : "hit the cap of " + iterations(limit));
        return signal;
    }

    private boolean isSettled(Bands before, Bands after) {
        Bands change = after.minus(before);
        return IntStream.rangeClosed(0, before.bandlimit())
                .noneMatch(l -> change.band(l).energy()
                        > tolerance * tolerance * before.band(l).energy());
    }

    private static String fellBelow(String what, double bar) {
        DecimalFormat powers = new DecimalFormat("0.###E0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        return what + " fell below " + powers.format(bar).toLowerCase(Locale.ROOT);
    }

    private static String iterations(int count) {
        return count + (count == 1 ? " iteration" : " iterations");
    }

    @Override
    public String toString() {
        return fixed.map(Object::toString).orElse("chosen grids") + ", " + (exactly ? "exactly " : "at most ")
                + iterations(limit) + (tolerance == DEFAULT.tolerance ? "" : ", tolerance " + tolerance);
    }
}
