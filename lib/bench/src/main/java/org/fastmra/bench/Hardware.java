package org.fastmra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.internal.simd.Simd;

/** Names the machine, since a time means nothing without it. */
final class Hardware {
    private Hardware() {}

    static String describe() {
        // A tile is two vectors of floats.
        String vectors = Simd.isVectorised() ? Simd.TILE / 2 * Float.SIZE + "-bit vectors" : "no SIMD";
        return "Measured on " + processor().orElse(System.getProperty("os.arch")) + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, " + vectors + ", "
                + System.getProperty("os.name") + ", Java " + System.getProperty("java.version");
    }

    private static Optional<String> processor() {
        try {
            if (System.getProperty("os.name", "").startsWith("Mac")) {
                return Optional.of(Child.run(new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string")));
            }
            try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
                return lines.filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst();
            }
        } catch (IOException | FastmraException e) {
            return Optional.empty();
        }
    }
}
