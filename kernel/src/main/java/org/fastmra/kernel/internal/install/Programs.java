package org.fastmra.kernel.internal.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.fastmra.FastmraException;

/** Finds and runs other programs. */
public final class Programs {
    private Programs() {}

    /** Looks for a program in the folders of {@code PATH}. */
    public static Optional<Path> find(String name) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** Runs a program on this process's terminal, and returns its exit status. */
    public static int attached(ProcessBuilder program) {
        return run(program.inheritIO());
    }

    /** Runs a program with its output on standard error, and tells whether it succeeded. */
    static boolean aloud(List<String> command) {
        return run(new ProcessBuilder(command).redirectErrorStream(true)) == 0;
    }

    /** Runs a program without showing its output, and tells whether it succeeded. */
    static boolean quietly(ProcessBuilder program) {
        return run(program.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD)) == 0;
    }

    private static int run(ProcessBuilder program) {
        try {
            Process process = program.start();
            // Waiting lets a server stop its kernels, and keeps its last lines from landing on the shell's prompt.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                process.destroy();
                process.onExit().join();
            }));
            process.getOutputStream().close();
            process.getInputStream().transferTo(System.err);
            return process.waitFor();
        } catch (IOException e) {
            throw new FastmraException(program.command().get(0) + " could not be run: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        }
    }
}
