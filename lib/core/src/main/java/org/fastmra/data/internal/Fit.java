package org.fastmra.data.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.data.Estimate;
import org.fastmra.internal.Checks;

/** The one implementation of {@link Estimate}. */
public record Fit<S>(
        S signal,
        String method,
        String label,
        String engine,
        long count,
        double sigma,
        double seconds,
        OptionalDouble logLikelihood,
        List<Double> trace,
        Optional<String> stopReason,
        List<String> warnings,
        String symmetry)
        implements Estimate<S> {

    public Fit {
        trace = List.copyOf(trace);
        warnings = List.copyOf(warnings);
    }

    /** Returns a signal that was made elsewhere, of which nothing else is known. */
    public static <S> Fit<S> given(S signal, String label) {
        return new Fit<>(
                signal,
                "given",
                label,
                "",
                0,
                Double.NaN,
                Double.NaN,
                OptionalDouble.empty(),
                List.of(),
                Optional.empty(),
                List.of(),
                "C1");
    }

    /** Returns an estimate's record with another signal, such as the same one aligned. */
    public static <S> Fit<S> withSignal(Estimate<S> of, S signal) {
        return new Fit<>(
                signal,
                of.method(),
                of.label(),
                of.engine(),
                of.count(),
                of.sigma(),
                of.seconds(),
                of.logLikelihood(),
                of.trace(),
                of.stopReason(),
                of.warnings(),
                of.symmetry());
    }

    /** Returns this with the time of earlier work added. */
    public Fit<S> after(double earlier) {
        return new Fit<>(
                signal,
                method,
                label,
                engine,
                count,
                sigma,
                earlier + seconds,
                logLikelihood,
                trace,
                stopReason,
                warnings,
                symmetry);
    }

    @Override
    public Fit<S> labelled(String caption) {
        return new Fit<>(
                signal,
                method,
                caption,
                engine,
                count,
                sigma,
                seconds,
                logLikelihood,
                trace,
                stopReason,
                warnings,
                symmetry);
    }

    @Override
    public String toString() {
        return label + " from " + count + " observations in " + Checks.brief(seconds) + " s"
                + stopReason.map(reason -> "; " + reason).orElse("");
    }
}
