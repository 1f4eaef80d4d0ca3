package org.fastmra.kernel.internal.execution;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Brings to a cell the output of the processes that it starts. What they inherit would otherwise go to Jupyter's log. */
public final class Children {
    /** A process may leave another behind that keeps its output open. */
    private static final long LAST_OUTPUT_MILLIS = 500;

    private static final Map<Thread, Process> COPYING = new ConcurrentHashMap<>();
    private static volatile boolean capturing;

    private Children() {}

    /** Says that {@code System.out} and {@code System.err} are no longer this process's own. */
    public static void capture() {
        capturing = true;
    }

    /** What a cell's call of {@link ProcessBuilder#start} becomes. */
    public static Process start(ProcessBuilder builder) throws IOException {
        Redirect output = builder.redirectOutput();
        Redirect errors = builder.redirectError();
        boolean takesOutput = capturing && output.equals(Redirect.INHERIT);
        boolean takesErrors = capturing && errors.equals(Redirect.INHERIT);
        try {
            Process process = builder.redirectOutput(takesOutput ? Redirect.PIPE : output)
                    .redirectError(takesErrors ? Redirect.PIPE : errors)
                    .start();
            if (takesOutput) {
                copy(process, process.getInputStream(), System.out);
            }
            if (takesErrors) {
                copy(process, process.getErrorStream(), System.err);
            }
            return process;
        } finally {
            builder.redirectOutput(output).redirectError(errors);
        }
    }

    /** Waits until all that has ended has been shown. */
    public static void drain() throws InterruptedException {
        for (Map.Entry<Thread, Process> copying : Map.copyOf(COPYING).entrySet()) {
            if (!copying.getValue().isAlive()) {
                copying.getKey().join(LAST_OUTPUT_MILLIS);
                COPYING.remove(copying.getKey());
            }
        }
    }

    private static void copy(Process process, InputStream from, PrintStream to) {
        Runnable copying = () -> {
            try (from) {
                from.transferTo(to);
            } catch (IOException e) {
                // Ending a process closes its streams.
                to.flush();
            }
        };
        Thread thread = new Thread(copying, "child-output");
        thread.setDaemon(true);
        COPYING.put(thread, process);
        thread.start();
    }
}
