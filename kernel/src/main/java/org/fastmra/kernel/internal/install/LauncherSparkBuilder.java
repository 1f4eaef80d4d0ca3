package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.data.internal.cluster.SparkBuilder;

/** Builds the Spark engine by running the checkout's {@code fastmra spark-home}, or finds the user's Spark. */
public final class LauncherSparkBuilder implements SparkBuilder {
    @Override
    public Path installed() {
        return UsersSpark.find();
    }

    /** The launcher's last line is the folder. Those before it tell of a build, and must reach a notebook too. */
    @Override
    public Path build(Path checkout) {
        Path launcher = checkout.resolve("fastmra");
        try {
            Process process = new ProcessBuilder("bash", launcher.toString(), "spark-home")
                    .redirectErrorStream(true)
                    .start();
            List<String> lines = new ArrayList<>();
            try (var output = process.inputReader()) {
                for (String line = output.readLine(); line != null; line = output.readLine()) {
                    lines.add(line);
                    if (line.startsWith("Building ")) {
                        Feedback.current().warn("Building the Spark engine; the first time, this downloads Spark.");
                    }
                }
            }
            if (process.waitFor() != 0 || lines.isEmpty()) {
                throw new FastmraException("The Spark engine could not be built; run " + launcher
                        + " spark-home to see why (the first build needs the network).");
            }
            return Path.of(lines.get(lines.size() - 1));
        } catch (IOException e) {
            throw new FastmraException("Cannot run " + launcher + " (" + e.getMessage() + "); install bash.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        }
    }
}
