package org.fastmra.bench;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.fastmra.internal.Checks;
import org.fastmra.tomo.ParticleSimulator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** One subcommand of {@code fastmra bench}, with the options that all of them take. */
abstract class Benchmark implements Runnable {
    @ParentCommand
    private @Nullable Bench parent;

    @Option(
            names = {"-n", "--count"},
            description = "Observations, in place of the number that the targets are set for.")
    private @Nullable Long count;

    @Option(names = "--repeats", description = "Runs of each side; the median time is shown (default: 1).")
    private int repeats = 1;

    @Option(names = "--maps", paramLabel = "PATH", description = "A folder of maps, or one map (default: the phantom).")
    private @Nullable Path maps;

    @Option(names = "--threads", description = "Threads for each side (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    final Session session() {
        return Objects.requireNonNull(parent).session();
    }

    /** Returns the sentence that names the baseline and the threads. */
    final String againstNumpy() {
        return session().python().versions() + ", " + threads() + " threads a side.";
    }

    final long count(long standard) {
        return count == null ? standard : Checks.atLeast("--count", count, 1);
    }

    final int repeats() {
        return Checks.inRange("--repeats", repeats, 1, 1000);
    }

    final Optional<Path> maps() {
        return Optional.ofNullable(maps);
    }

    /** Writes simulated particles under a name, once for the session, and returns their list. */
    final Path write(ParticleSimulator simulator, String name) {
        Path folder = session().file(name);
        return session().once(folder, Path.class, () -> simulator.write(folder));
    }

    final int threads() {
        return Checks.inRange("--threads", threads, 1, 4096);
    }
}
