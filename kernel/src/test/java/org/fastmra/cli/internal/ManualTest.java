package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps docs/command-line.md true. */
class ManualTest {
    private static final Path MANUAL = Path.of(System.getProperty("fastmra.root"), "docs/command-line.md");
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]+");
    private static final Pattern COMMAND = Pattern.compile("^  ([a-z][a-z-]+) ", Pattern.MULTILINE);

    /** The commands of a checkout's launcher, which the help need not list. */
    private static final List<String> LAUNCHERS_OWN = List.of("bench", "spark-jar", "spark-home");

    @TempDir
    Path folder;

    /** Later examples use the files of earlier ones. */
    @Test
    void theExamplesRunInOrder() throws IOException {
        List<String> examples = Files.readAllLines(MANUAL).stream()
                .filter(line -> line.startsWith("fastmra "))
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

    /** Returns the commands that the help lists. */
    static List<String> commands() {
        String help = Outcome.run("--help").succeeded().out();
        List<String> commands = COMMAND.matcher(help.substring(help.indexOf("Commands:")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(commands).contains("demo", "install-kernel");
        return commands;
    }

    @Test
    void everyCommandHasASection() throws IOException {
        List<String> headed = Files.readAllLines(MANUAL).stream()
                .filter(line -> line.matches("## [a-z].*"))
                .flatMap(line -> Pattern.compile(", | and ").splitAsStream(line.substring(3)))
                .toList();
        assertThat(headed)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(commands().stream(), LAUNCHERS_OWN.stream())
                        .distinct()
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionIsDocumented(String command) throws IOException {
        List<String> documented = options(Files.readString(MANUAL));
        assertThat(options(Outcome.run(command, "--help").out())).isNotEmpty().isSubsetOf(documented);
    }

    @Test
    void everyDocumentedOptionExists() throws IOException {
        List<String> known = commands().stream()
                .flatMap(command -> options(Outcome.run(command, "--help").out()).stream())
                .toList();
        assertThat(options(Files.readString(MANUAL))).isSubsetOf(known);
    }

    private static List<String> options(String text) {
        return OPTION.matcher(text).results().map(MatchResult::group).toList();
    }
}
