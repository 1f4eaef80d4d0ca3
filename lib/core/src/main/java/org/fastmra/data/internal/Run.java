package org.fastmra.data.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;

/** One fit in progress: it runs passes, shows progress, and gathers what the estimate will report. */
public final class Run implements AutoCloseable {
    private final String label;
    private final SummingEngine engine;
    private final Feedback.Progress progress;
    private final long startNanos = System.nanoTime();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Double> trace = new ArrayList<>();
    private OptionalDouble logLikelihood = OptionalDouble.empty();
    private Optional<String> stopReason = Optional.empty();
    private double earlierSeconds;
    private double shared;
    private double spanStart;
    private double spanEnd = 1;

    public Run(String label, Engine engine) {
        this.label = label;
        this.engine = SummingEngine.of(engine);
        this.progress = Feedback.current().begin(label);
    }

    /** Says which part of the whole job, from 0 to 1, the next pass is. Without it, a pass shows its own progress. */
    public void span(double start, double end) {
        spanStart = start;
        spanEnd = end;
    }

    /** Says that the next pass is this share of the whole job, and follows the passes that had a share before. */
    public void share(double share) {
        span(shared, Math.min(1, shared + share));
        shared = spanEnd;
    }

    /** Returns the mean an observation of a pass's sums. */
    public double[] mean(String stage, Source source, Pass pass) {
        double start = spanStart;
        double perObservation = (spanEnd - spanStart) / (double) source.count();
        span(0, 1);
        progress.update(stage, start);
        double[] sums =
                engine.sum(source, pass, done -> progress.update(stage, start + perObservation * (double) done));
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= (double) source.count();
        }
        return sums;
    }

    /** Shows a warning once, and keeps it for the estimate. */
    public void warn(String message) {
        if (warnings.add(message)) {
            Feedback.current().warn(message);
        }
    }

    /** Counts the time and the warnings of an estimate that this fit starts from. */
    public void continues(Estimate<?> start) {
        earlierSeconds += start.seconds();
        warnings.addAll(start.warnings());
    }

    public void logLikelihood(double value) {
        logLikelihood = OptionalDouble.of(value);
    }

    /** Records the log-likelihood at the start of an iteration. */
    public void iteration(double value) {
        trace.add(value);
        logLikelihood(value);
    }

    public void stopped(String reason) {
        stopReason = Optional.of(reason);
    }

    public <S> Estimate<S> estimate(String method, S signal, long count, double sigma) {
        double seconds = earlierSeconds + (System.nanoTime() - startNanos) * 1e-9;
        return new Fit<>(
                signal,
                method,
                label,
                engine.name(),
                count,
                sigma,
                seconds,
                logLikelihood,
                trace,
                stopReason,
                List.copyOf(warnings));
    }

    @Override
    public void close() {
        progress.close();
    }
}
