package org.fastmra;

import java.util.Objects;
import org.fastmra.internal.Feedbacks;

/**
 * Where progress and warnings go. A front end installs one for the whole process; until then, warnings go to standard
 * error and progress is not shown.
 */
public interface Feedback {
    /** Shows a warning or a notice: one or two whole sentences. */
    void warn(String message);

    /** Starts to show one long job, such as a fit or a download. */
    default Progress begin(String title) {
        return (stage, fraction) -> {};
    }

    /** The display of one job. It is updated often, from one thread at a time, so it should throttle itself. */
    interface Progress extends AutoCloseable {
        /**
         * Reports the work done.
         *
         * @param stage what is being done now, such as "degree 5 of 12"
         * @param fraction the share of the job that is done, from 0 to 1, or of the stage where the job's length is
         *     unknown: it then starts again from 0. NaN if neither is known
         */
        void update(String stage, double fraction);

        /** Ends the display, whether the job finished or failed. */
        @Override
        default void close() {}
    }

    /** Returns the feedback in use. */
    static Feedback current() {
        return Objects.requireNonNull(Feedbacks.CURRENT.get());
    }

    /** Sends all later progress and warnings to {@code feedback}, and returns the one that it replaces. */
    static Feedback install(Feedback feedback) {
        return Feedbacks.CURRENT.getAndSet(Objects.requireNonNull(feedback));
    }
}
