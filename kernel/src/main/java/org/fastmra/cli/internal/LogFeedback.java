package org.fastmra.cli.internal;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.fastmra.Feedback;

/** Feedback for a log file: whole lines, none for a short job, and ever fewer as a job goes on. */
public final class LogFeedback implements Feedback {
    private static final long FIRST_SECONDS = 2;
    private static final long LONGEST_GAP_SECONDS = 60;

    private final PrintWriter err;
    private final LongSupplier nanos;

    public LogFeedback(PrintWriter err) {
        this(err, System::nanoTime);
    }

    LogFeedback(PrintWriter err, LongSupplier nanos) {
        this.err = err;
        this.nanos = nanos;
    }

    @Override
    public void warn(String message) {
        err.println("Warning: " + message);
    }

    @Override
    public Progress begin(String title) {
        long start = nanos.getAsLong();
        return new Progress() {
            private long due = FIRST_SECONDS;

            @Override
            public void update(String stage, double fraction) {
                long seconds = TimeUnit.NANOSECONDS.toSeconds(nanos.getAsLong() - start);
                if (seconds >= due) {
                    due = seconds + Math.min(seconds, LONGEST_GAP_SECONDS);
                    String share = Double.isNaN(fraction) ? "" : ", " + (int) (100 * fraction) + "%";
                    err.println(title + ": " + stage + share + ", " + seconds + " s");
                }
            }
        };
    }
}
