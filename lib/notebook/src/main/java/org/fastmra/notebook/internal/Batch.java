package org.fastmra.notebook.internal;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.fastmra.Feedback;
import org.fastmra.internal.Checks;

/** Shows many jobs as one: a single progress bar, and at the end the first few of their distinct warnings. */
public final class Batch implements Feedback, AutoCloseable {
    private static final int MAX_WARNINGS = 3;

    private final Set<String> warnings = new LinkedHashSet<>();
    private final long jobs;
    private final Progress bar;
    private final Feedback outer;
    private long done;
    private String job = "";

    public Batch(String title, long jobs) {
        this.jobs = jobs;
        this.bar = Feedback.current().begin(title);
        this.outer = Feedback.install(this);
    }

    public <T> T next(String name, Supplier<T> work) {
        Checks.notInterrupted();
        job = name;
        bar.update(job, (double) done / (double) jobs);
        T result = work.get();
        done++;
        return result;
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    @Override
    public Progress begin(String title) {
        return (stage, fraction) -> bar.update(job + ", " + stage, (double) done / (double) jobs);
    }

    @Override
    public synchronized void close() {
        Feedback.install(outer);
        if (done == jobs) {
            bar.update(jobs + " fits", 1);
        }
        bar.close();
        warnings.stream().limit(MAX_WARNINGS).forEach(outer::warn);
        if (warnings.size() > MAX_WARNINGS) {
            outer.warn(
                    "These are " + MAX_WARNINGS + " of " + warnings.size() + " warnings; fit one case to see its own.");
        }
    }
}
