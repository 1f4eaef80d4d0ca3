package org.fastmra.cli.internal.estimate;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.Report;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.cluster.Engines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the passes over the data run. */
final class EngineOptions {
    static final String THREADS = "Threads to use (default: one a core). Their number does not change the result.";

    @Option(names = "--threads", paramLabel = "N", converter = Numbers.Threads.class, description = THREADS)
    @Nullable
    Integer threads;

    @Option(
            names = "--spark",
            paramLabel = "MASTER_URL",
            description = "Run on Spark in place of threads, as in spark://host:7077 or 'local[4]'.")
    @Nullable
    String spark;

    void check() {
        if (threads != null && spark != null) {
            throw new UsageException(
                    "--threads is not used with --spark; leave it out, or give 'local[N]' for N threads.");
        }
    }

    /**
     * Runs a job under a checkpoint, which is kept if the job fails or is killed. The job must store its results before
     * it returns, since the checkpoint is then deleted.
     */
    void run(Path checkpointFile, Report report, Consumer<Engine> job) {
        try (Engine engine = engine();
                Checkpoint checkpoint = Checkpoint.open(checkpointFile, engine)) {
            job.accept(checkpoint);
            int replayed = checkpoint.replayedPasses();
            report.put("resumedPasses", replayed);
            if (replayed > 0) {
                report.line("resumed", replayed + " passes were taken from the checkpoint, and are not in the time");
            }
            checkpoint.delete();
        }
    }

    private Engine engine() {
        if (spark != null) {
            return Engines.spark(spark);
        }
        return threads == null ? Engine.threads() : Engine.threads(threads);
    }
}
