package org.fastmra.kernel.internal.session;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import org.fastmra.kernel.internal.execution.Children;
import org.fastmra.kernel.internal.install.Installation;
import org.fastmra.kernel.internal.install.Platform;
import org.fastmra.kernel.internal.install.Programs;

/** Runs {@code !command} and {@code %%bash}. */
final class ShellEscape {
    static final List<String> BASH = List.of("bash", "-c");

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

    /** Returns the program that runs {@code !command}. */
    static List<String> systemShell() {
        return Platform.isWindows() ? List.of("cmd", "/c") : BASH;
    }

    /** Returns the exit status. {@code variables} are added to the environment, and replace nothing in it. */
    static int run(List<String> shell, String script, Map<String, String> variables)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(shell))
                .inheritIO()
                .redirectInput(ProcessBuilder.Redirect.DISCARD.file());
        builder.command().add(script);
        variables.forEach(builder.environment()::putIfAbsent);
        Installation.commandFolder().ifPresent(folder -> Programs.appendToPath(builder, folder));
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
