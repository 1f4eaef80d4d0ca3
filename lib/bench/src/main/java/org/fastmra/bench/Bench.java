package org.fastmra.bench;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.fastmra.FastmraException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** {@code fastmra bench}. To add a benchmark, extend {@link Benchmark} and list the class here. */
@Command(
        name = "fastmra bench",
        description = {
            "Measures fastmra on this machine, and prints Markdown tables.",
            "Name several benchmarks, each followed by its own options, and they share their files and NumPy's runs."
        },
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommandsRepeatable = true,
        subcommands = {
            // One a line, in the order of the help.
            DenseBenchmark.class,
            SeparableBenchmark.class,
            AccuracyBenchmark.class,
            SubtomogramsBenchmark.class,
            PicksBenchmark.class,
            ProjectionsBenchmark.class,
            KernelsBenchmark.class,
            SparkBenchmark.class,
            So2SpeedBenchmark.class,
            So2AccuracyBenchmark.class,
            SoNBenchmark.class,
            KernelStartBenchmark.class,
        })
public final class Bench {
    private final Session session;

    private Bench(Session session) {
        this.session = session;
    }

    Session session() {
        return session;
    }

    public static void main(String[] arguments) {
        System.exit(run(new PrintWriter(System.out, true, StandardCharsets.UTF_8), arguments));
    }

    /** Returns the exit status. A row that misses its target is a result, not a failure. */
    static int run(PrintWriter out, String... arguments) {
        try (Session session = new Session(out)) {
            return new CommandLine(new Bench(session))
                    .setOut(out)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExecutionExceptionHandler((failure, command, parsed) -> {
                        if (failure instanceof FastmraException || failure instanceof IllegalArgumentException) {
                            command.getErr().println("fastmra bench: " + failure.getMessage());
                            return 1;
                        }
                        throw failure;
                    })
                    .execute(arguments);
        }
    }
}
