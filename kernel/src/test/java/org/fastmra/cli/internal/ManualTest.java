package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps docs/command-line.md true. */
class ManualTest {
    private static final Path MANUAL = Path.of(System.getProperty("fastmra.root"), "docs/command-line.md");
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]+");

    @TempDir
    Path folder;

    /** Later examples use the files of earlier ones. */
    @Test
    void theExamplesRunInOrder() throws IOException {
        List<String> examples = Files.readAllLines(MANUAL).stream()
                .filter(line -> line.startsWith("./fastmra "))
                .toList();
        assertThat(examples).hasSizeGreaterThan(10);
        for (String example : examples) {
            Outcome outcome = Outcome.run(small(example));
            assertThat(outcome.status()).as("%s%n%s", example, outcome.err()).isZero();
        }
    }

    /** Returns an example's arguments with a small count and basis, the phantom for a download, and files in the folder. */
    private Object[] small(String example) {
        String[] words = example.replaceFirst(" +#.*", "").split(" +");
        List<Object> arguments = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            boolean path = words[i - 1].equals("--out") || words[i].matches(".*\\.(npy|mrc|gz)");
            arguments.add(path ? folder.resolve(words[i]) : words[i].replaceFirst("^EMD-\\d+$", "phantom"));
        }
        if (words[1].equals("demo") && !example.contains("--out")) {
            arguments.addAll(List.of("--out", folder.resolve("fastmra-demo")));
        }
        if (words[1].equals("demo") || words[1].equals("simulate")) {
            arguments.add(example.contains("simulate circle") ? "-n 500" : "-n 500 --bandlimit 2 --radial 5");
        }
        return arguments.toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "simulate", "estimate", "compare", "info", "convert"})
    void everyOptionIsDocumented(String command) throws IOException {
        List<String> documented = options(Files.readString(MANUAL));
        assertThat(options(Outcome.run(command, "--help").out())).isNotEmpty().isSubsetOf(documented);
    }

    private static List<String> options(String text) {
        return OPTION.matcher(text).results().map(MatchResult::group).toList();
    }
}
