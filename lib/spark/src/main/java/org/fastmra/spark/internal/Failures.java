package org.fastmra.spark.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fastmra.FastmraException;

/** Turns Spark's pages of nested stack traces into one sentence. */
final class Failures {
    static final String SEE_LOG = "add -Dfastmra.spark.log=info to FASTMRA_JAVA_OPTS to read Spark's log.";

    private Failures() {}

    /** Returns the exception that threads would have thrown if a task raised one, and otherwise Spark's reason. */
    static RuntimeException ofJob(Throwable failure) {
        for (Throwable cause : causes(failure)) {
            if (cause instanceof FastmraException own) {
                return own;
            }
            if (cause instanceof OutOfMemoryError) {
                return new FastmraException(
                        "A Spark executor ran out of memory; raise spark.executor.memory.", failure);
            }
        }
        return new FastmraException("The Spark job failed (" + summary(failure) + "); " + SEE_LOG, failure);
    }

    /** Returns the first line of the innermost cause. */
    static String summary(Throwable failure) {
        List<Throwable> causes = causes(failure);
        Throwable root = causes.get(causes.size() - 1);
        String message =
                root instanceof LinkageError || root.getMessage() == null ? root.toString() : root.getMessage();
        return message.lines().findFirst().orElse(root.toString());
    }

    static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
    }
}
