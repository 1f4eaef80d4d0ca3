package org.fastmra.spark.submit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fastmra.FastmraException;
import org.fastmra.cli.internal.Main;

/** The command line as spark-submit starts it: {@code demo} and {@code estimate} run on the master that it was given. */
public final class Submit {
    private static final Set<String> FITTING = Set.of("demo", "estimate");

    private Submit() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        List<String> words = new ArrayList<>(List.of(arguments));
        String master = System.getProperty("spark.master", "");
        if (!master.isEmpty() && !words.isEmpty() && FITTING.contains(words.get(0))) {
            // First, so that a --spark of the user's own overrides it.
            words.addAll(1, List.of("--spark", master));
        }
        // YARN counts System.exit as a failure, whatever the status.
        int status = Main.run(words.toArray(String[]::new));
        if (status != 0) {
            throw new FastmraException(
                    "fastmra ended with status " + status + "; its error is above, on the driver's standard error.");
        }
    }
}
