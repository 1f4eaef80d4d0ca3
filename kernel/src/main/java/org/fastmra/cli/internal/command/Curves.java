package org.fastmra.cli.internal.command;

import java.nio.file.Path;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.metrics.Fsc;

/** The file fsc.csv. Its columns have the same names whatever the method, so that scripts can rely on them. */
public final class Curves {
    private Curves() {}

    public static void write(Fsc fsc, Fsc ceiling, Path file) {
        double[] frequencies = fsc.frequencies();
        double[] values = fsc.values();
        double[] best = ceiling.values();
        StringBuilder csv = new StringBuilder("shell,frequency,fsc,ceiling\n");
        for (int i = 0; i < values.length; i++) {
            csv.append((i + 1) + "," + frequencies[i] + "," + values[i] + "," + best[i] + "\n");
        }
        AtomicFiles.write(file, csv.toString());
    }
}
