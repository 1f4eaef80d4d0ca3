package org.fastmra.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fastmra.compat.Releases.EachRelease;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The promises that no class shows: the launcher's own commands, and what a cell has with no import. */
class ReleasedLauncherIT {
    @TempDir
    Path folder;

    @Test
    void keepsTheLaunchersOwnCommands() throws Exception {
        assertThat(Path.of(fastmra("spark-home"), "fastmra-spark.jar")).isRegularFile();
        assertThat(Path.of(fastmra("spark-jar"))).isRegularFile().hasExtension("jar");
        assertThat(fastmra("bench", "dense", "--help")).contains("fastmra bench dense");
        assertThat(fastmra("help", "estimate")).contains("fastmra estimate");
    }

    @EachRelease
    void keepsTheShortNameOfEveryType(Path release) throws Exception {
        fastmra("run", release.resolve("names.jsh").toString());
    }

    @Test
    void keepsTheImportsFunctionsAndMagicsOfACell() throws Exception {
        Path script = Releases.ROOT.resolve("lib/compat/src/test/resources/cell.jsh");
        assertThat(fastmra("run", script.toString())).endsWith("Missing magics: []");
    }

    private String fastmra(String... words) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        String launcher = Releases.ROOT.resolve("fastmra").toString();
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(launcher), Stream.of(words)).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ended in time").isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(err)).isZero();
        return Files.readString(out).strip();
    }
}
