package org.fastmra.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fastmra.FastmraException;

/** Runs other programs. Their standard error is shown only if they fail. */
final class Child {
    private Child() {}

    /** Returns the checkout that this runs from. */
    static Path checkout() {
        return Path.of(System.getProperty("fastmra.home", System.getProperty("fastmra.root", ".")));
    }

    /** Returns the flags that this JVM was started with: the launcher's, then those of FASTMRA_JAVA_OPTS. */
    static List<String> jvmFlags() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    /** Returns the first line of what a JDK says of its version. */
    static String javaVersion(Path javaHome) {
        return run(new ProcessBuilder(javaHome.resolve("bin/java").toString(), "--version"))
                .lines()
                .findFirst()
                .orElse("");
    }

    /** Runs a command through the launcher with further JVM flags, and returns what {@code --json} prints. */
    static JsonObject fastmra(List<String> flags, Object... arguments) {
        return json(launcher(flags, words(arguments), "--json"));
    }

    static ProcessBuilder launcher(List<String> flags, Object... arguments) {
        ProcessBuilder program = new ProcessBuilder(words(checkout().resolve("fastmra"), words(arguments)));
        program.environment().put("JAVA_HOME", System.getProperty("java.home"));
        program.environment().merge("FASTMRA_JAVA_OPTS", String.join(" ", flags), (given, more) -> given + " " + more);
        return program;
    }

    /** Returns the arguments as text, with those that are lists spread out. */
    static List<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(word -> (word instanceof List<?> list ? list : List.of(word)).stream())
                .map(Object::toString)
                .toList();
    }

    static JsonObject json(ProcessBuilder program) {
        return JsonParser.parseString(run(program)).getAsJsonObject();
    }

    /** Runs a program to its end, and returns its standard output. */
    static String run(ProcessBuilder program) {
        String name = program.command().get(0);
        try {
            Path errors = Files.createTempFile("fastmra-bench-", ".log");
            try {
                Process process = program.redirectError(errors.toFile()).start();
                process.getOutputStream().close();
                String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                if (process.waitFor() != 0) {
                    throw new FastmraException(name + " ended with status " + process.exitValue() + ":\n"
                            + new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip());
                }
                return output.strip();
            } finally {
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new FastmraException("Cannot run " + name + " (" + e.getMessage() + "); install it.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted.");
        }
    }
}
