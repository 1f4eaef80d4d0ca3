package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.fastmra.Feedback;

/** What one command, run in this process, printed and returned. */
record Outcome(int status, String out, String err) {
    /** Runs a command. A text is split at its spaces; anything else, such as a path, is one argument. */
    static Outcome run(Object... words) {
        StringWriter err = new StringWriter();
        return run(new LogFeedback(new PrintWriter(err), () -> 0), err, words);
    }

    static Outcome run(Feedback feedback, StringWriter err, Object... words) {
        String[] args = Arrays.stream(words)
                .flatMap(word ->
                        word instanceof String text ? Arrays.stream(text.split(" ")) : Stream.of(word.toString()))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), feedback, args);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Runs a command with --json, which must succeed. */
    static JsonObject json(Object... words) {
        Object[] all = Arrays.copyOf(words, words.length + 1);
        all[words.length] = "--json";
        return JsonParser.parseString(run(all).succeeded().out()).getAsJsonObject();
    }

    static double error(Path estimate, Path reference) {
        return json("compare", estimate, reference).get("error").getAsDouble();
    }

    static double[] numbers(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    Outcome succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** A failure is one line after any warnings, with nothing on standard output. */
    void failed(String... parts) {
        assertThat(status).as(err).isEqualTo(1);
        assertThat(out).isEmpty();
        assertThat(err.lines().filter(line -> !line.startsWith("Warning: ")))
                .singleElement()
                .asString()
                .startsWith("Error: ")
                .contains(parts)
                .doesNotContain("Exception");
    }

    void misused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(parts).contains("--help").doesNotContain("Exception");
    }
}
