package org.fastmra.kernel.internal.install;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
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
                // Windows allows quotes here, and in no path.
                .map(folder -> Platform.isWindows() ? folder.replace("\"", "") : folder)
                .map(folder -> Platform.program(Path.of(folder), name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** Lets a program find those in a folder. Windows may spell the variable in any case. */
    public static void appendToPath(ProcessBuilder program, Path folder) {
        String name = program.environment().keySet().stream()
                .filter(key -> Platform.isWindows() && key.equalsIgnoreCase("PATH"))
                .findFirst()
                .orElse("PATH");
        program.environment().merge(name, folder.toString(), (path, last) -> path + File.pathSeparator + last);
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

    /** Runs a program, and returns what it printed in UTF-8 if it succeeded. */
    static Optional<String> output(ProcessBuilder program) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        return run(program.redirectError(ProcessBuilder.Redirect.DISCARD), printed) == 0
                ? Optional.of(printed.toString(StandardCharsets.UTF_8))
                : Optional.empty();
    }

    private static int run(ProcessBuilder program) {
        return run(program, System.err);
    }

    private static int run(ProcessBuilder program, OutputStream printed) {
        try {
            Process process = program.start();
            // Waiting lets a server stop its kernels, and keeps its last lines from landing on the shell's prompt.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                process.destroy();
                process.onExit().join();
            }));
            process.getOutputStream().close();
            process.getInputStream().transferTo(printed);
            return process.waitFor();
        } catch (IOException e) {
            throw new FastmraException(program.command().get(0) + " could not be run: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        }
    }
}
