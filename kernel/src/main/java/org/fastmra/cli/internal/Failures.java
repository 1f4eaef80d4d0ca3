package org.fastmra.cli.internal;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.fastmra.FastmraException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into one line and an exit status. */
final class Failures {
    private static final int FAILURE = 1;

    private Failures() {}

    static int reportUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        String message = mistake.getMessage();
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            String kind = unmatched.isUnknownOption() ? "option" : command.getParent() == null ? "command" : "argument";
            List<String> near = unmatched.getSuggestions();
            message = "Unknown " + kind + " '" + unmatched.getUnmatched().get(0) + "'"
                    + (near.isEmpty() ? "." : "; did you mean " + near.get(0) + "?");
        }
        err.println("Error: " + message);
        err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return CommandLine.ExitCode.USAGE;
    }

    static int report(Throwable failure, PrintWriter err) {
        err.println("Error: " + explain(failure));
        if (System.getenv("FASTMRA_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return FAILURE;
    }

    private static String explain(Throwable failure) {
        String message = Objects.toString(failure.getMessage(), failure.toString());
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError && !(failure instanceof FastmraException)) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                return "This job needs more memory than the Java heap of " + megabytes + " MB; set"
                        + " FASTMRA_JAVA_OPTS=-Xmx" + Math.max(1024, 2 * megabytes) + "m or more, and start again.";
            }
        }
        // This is how the JVM reports a mapped file that has shrunk.
        if (failure instanceof InternalError && message.contains("unsafe memory access")) {
            return "An input file was cut short or became unreadable while it was in use; start again once it is whole.";
        }
        if (failure instanceof FastmraException
                || failure instanceof IllegalArgumentException
                || failure instanceof CancellationException
                || failure instanceof UncheckedIOException) {
            return message;
        }
        return "fastmra has met a fault of its own (" + failure + "); set FASTMRA_DEBUG=1 to see where.";
    }
}
