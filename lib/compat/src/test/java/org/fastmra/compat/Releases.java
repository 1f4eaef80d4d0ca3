package org.fastmra.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recorded releases. */
final class Releases {
    static final Path ROOT = Path.of(System.getProperty("fastmra.root"));

    /** Runs a test on the folder of each release. It fails if there is none. */
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @MethodSource("org.fastmra.compat.Releases#folders")
    @interface EachRelease {}

    private Releases() {}

    static List<Path> folders() throws IOException {
        try (Stream<Path> entries = Files.list(ROOT.resolve("lib/compat/releases"))) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    static void assertKept(Path record, Facts now) throws IOException {
        List<String> broken = Facts.read(record).brokenBy(now);
        assertThat(broken)
                .withFailMessage(
                        "This build breaks what %s records; keep the old beside the new.%n%s",
                        ROOT.relativize(record), String.join("\n", broken))
                .isEmpty();
    }
}
