package org.fastmra.data.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastmra.Feedback;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.jspecify.annotations.Nullable;

/** One fit in progress: it runs passes, shows progress, and gathers what the estimate will report. */
public final class Run implements AutoCloseable {
    private static final ThreadLocal<@Nullable Run> ENCLOSING = new ThreadLocal<>();

    private final @Nullable Run outer = ENCLOSING.get();
    private final String label;
    private final SummingEngine engine;
    private final Feedback.Progress progress;
    private final long startNanos = System.nanoTime();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Double> trace = new ArrayList<>();
    private OptionalDouble logLikelihood = OptionalDouble.empty();
    private Optional<String> stopReason = Optional.empty();
    private String symmetry = "C1";
    private double earlierSeconds;
    private double shared;
    private double spanStart;
    private double spanEnd = 1;

    public Run(String label, Engine engine) {
        this.label = label;
        this.engine = SummingEngine.of(engine);
        Run enclosing = outer;
        // A run inside another updates that one's progress, and must not close it.
        this.progress = enclosing == null
                ? Feedback.current().begin(label)
                : (stage, fraction) -> enclosing.progress.update(stage, fraction);
    }

    /** Does work on this thread. The runs that it starts show their progress, and their warnings, through this one. */
    public <T> T enclose(Supplier<T> work) {
        ENCLOSING.set(this);
        try {
            return work.get();
        } finally {
            ENCLOSING.set(outer);
        }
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
        return tally(stage, source, pass).means();
    }

    /** Returns the state that a pass gives each observation. */
    public StateTable states(String stage, Source source, StatePass pass) {
        return tally(stage, source, pass).states();
    }

    /** Returns both the sums and the states of a pass. */
    public Tally tally(String stage, Source source, StatePass pass) {
        return engine.tally(source, pass, begin(stage, source.count()));
    }

    /** Runs a job on threads of this process, whatever the engine is. No checkpoint records it. */
    public Tally tally(String stage, Job job) {
        return engine.local().tally(job, begin(stage, job.count()));
    }

    /** Calls an action for items 0 to {@code count} exclusive, as a {@link Job}. Each thread asks for one action. */
    public void forEach(String stage, int count, Supplier<IntConsumer> actions) {
        tally(stage, Job.summing(count, 1, 0, () -> {
            IntConsumer action = actions.get();
            return (item, one, sums) -> action.accept((int) item);
        }));
    }

    /** The same for a function, whose values it returns in the items' order. */
    public <T> List<T> map(String stage, int count, Supplier<IntFunction<T>> functions) {
        AtomicReferenceArray<T> values = new AtomicReferenceArray<>(count);
        forEach(stage, count, () -> {
            IntFunction<T> function = functions.get();
            return item -> values.set(item, function.apply(item));
        });
        return IntStream.range(0, count).mapToObj(values::get).toList();
    }

    /** Uses up the span, and returns what to tell how many of so many items are done. */
    private LongConsumer begin(String stage, long count) {
        double start = spanStart;
        double perItem = (spanEnd - spanStart) / (double) count;
        span(0, 1);
        progress.update(stage, start);
        return done -> progress.update(stage, start + perItem * (double) done);
    }

    /** Shows a warning once, and keeps it for the estimate. */
    public void warn(String message) {
        if (!warnings.add(message)) {
            return;
        }
        if (outer == null) {
            Feedback.current().warn(message);
        } else {
            outer.warn(message);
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

    /** Records the symbol of the symmetry that is imposed. */
    public void symmetry(String symbol) {
        symmetry = symbol;
    }

    public Engine engine() {
        return engine;
    }

    public void stopped(String reason) {
        stopReason = Optional.of(reason);
    }

    /** The wall time and the warnings of a run. */
    public record Account(double seconds, List<String> warnings) {}

    public Account account() {
        return new Account(earlierSeconds + (System.nanoTime() - startNanos) * 1e-9, List.copyOf(warnings));
    }

    public <S> Estimate<S> estimate(String method, S signal, long count, double sigma) {
        Account account = account();
        return new Fit<>(
                signal,
                method,
                label,
                engine.name(),
                count,
                sigma,
                account.seconds(),
                logLikelihood,
                trace,
                stopReason,
                account.warnings(),
                symmetry);
    }

    @Override
    public void close() {
        progress.close();
    }
}
