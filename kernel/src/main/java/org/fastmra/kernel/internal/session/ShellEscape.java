package org.fastmra.kernel.internal.session;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import org.fastmra.kernel.internal.execution.Children;
import org.fastmra.kernel.internal.install.Installation;

/** Runs {@code !command} and {@code %%bash}. */
final class ShellEscape {
    private static final Pattern START = Pattern.compile("(?s)!\\s*([\\w$]+)(.*)");

    /** A call, or a constant of a class. */
    private static final Pattern JAVA =
            Pattern.compile("(?s)!\\s*([(!=]|[\\w$.]+\\(|[A-Z][\\w$]*\\.[\\w$.]+\\s*($|[;&|])|$).*");

    private ShellEscape() {}

    /** Tells a command from Java's negation, which keeps the lines that it can have. */
    static boolean isCommand(String line, JShell shell) {
        if (!line.startsWith("!") || JAVA.matcher(line).matches()) {
            return false;
        }
        Matcher start = START.matcher(line);
        if (!start.matches()) {
            return true;
        }
        String word = start.group(1);
        boolean selects = start.group(2).matches("(?s)[.\\[].*");
        return !word.matches("true|false|new")
                && shell.variables()
                        .noneMatch(variable -> variable.name().equals(word)
                                && (selects || variable.typeName().equalsIgnoreCase("boolean")));
    }

    /** Returns the exit status. {@code variables} are added to the environment, and replace nothing in it. */
    static int run(String script, Map<String, String> variables) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder("bash", "-c", script).inheritIO().redirectInput(new File("/dev/null"));
        variables.forEach(builder.environment()::putIfAbsent);
        if (System.getProperty("fastmra.home") != null
                && Files.isExecutable(Installation.home().resolve("fastmra"))) {
            builder.environment()
                    .merge("PATH", Installation.home().toString(), (path, home) -> path + File.pathSeparator + home);
        }
        Process process = Children.start(builder);
        try {
            int status = process.waitFor();
            Children.drain();
            return status;
        } finally {
            if (process.isAlive()) {
                ProcessHandle[] descendants = process.descendants().toArray(ProcessHandle[]::new);
                process.destroy();
                for (ProcessHandle descendant : descendants) {
                    descendant.destroy();
                }
            }
        }
    }
}
