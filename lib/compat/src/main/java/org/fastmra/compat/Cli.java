package org.fastmra.compat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastmra.cli.internal.Main;

/** One command, run in this process, since starting a JVM for each would take longer than all of them do. */
record Cli(int status, String out, String err) {
    private static final Pattern PATH = Pattern.compile("\\p{Alpha}.*[./].*");

    /** Runs a line. A word that starts with a letter and has a dot or a slash is a path in {@code folder}. */
    static Cli run(Path folder, String line) {
        String[] words = Stream.of(line.split(" "))
                .map(word -> PATH.matcher(word).matches() ? folder.resolve(word).toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), warning -> {}, words);
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs a line that must succeed, and returns its standard output. */
    static String output(Path folder, String line) {
        Cli done = run(folder, line);
        if (done.status() != 0) {
            throw new IllegalStateException("'fastmra " + line + "' ended with " + done.status() + ": " + done.err());
        }
        return done.out();
    }
}
