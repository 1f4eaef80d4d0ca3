package org.fastmra.kernel.internal.terminal;

import java.lang.invoke.MethodHandle;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastmra.kernel.internal.execution.Agent;
import org.fastmra.kernel.internal.execution.Bytecode;
import org.jspecify.annotations.Nullable;

/**
 * Lets a line that starts with a dot go on with the line before, in the JShell tool. The tool runs a line as soon as it
 * could be whole, and has no hook on its input, so its call that reads a line is redirected here.
 */
public final class Chains {
    /** Holds the value of a chain so far while its variable is declared again. */
    static final String HOLDER = "$chain";

    private static final String TOOL = "jdk/internal/jshell/tool/JShellTool";
    private static final Pattern LINK = Pattern.compile("(?s)\\s*\\.\\s*[\\p{Alpha}_$<].*");
    private static final Pattern CLOSED = Pattern.compile("(?s)\\s*(/.*)?|.*;\\s*(//[^\\n]*)?\\s*");
    private static final Pattern COMMENT = Pattern.compile("\\s*//.*");
    private static final Pattern STORING = Pattern.compile("(?s)\\s*(([\\w.<>\\[\\],?\\s]+\\s)?([\\w$]+)\\s*=)(?!=).*");

    /** The line that was read ahead in each file; empty at its end. */
    private static final IdentityHashMap<Object, Optional<String>> AHEAD = new IdentityHashMap<>();

    /** The last input that was typed, if a dot could go on with it. */
    private static String open = "";

    private static boolean hasRun;
    private static Optional<String> holder = Optional.empty();

    private Chains() {}

    static void install() {
        Agent.transform(TOOL, classFile -> Bytecode.redirecting(classFile, "getInput", "readLine", Chains.class));
    }

    /** Takes note that the last input ran, and of the variable that has its value. */
    static void ran(Optional<String> variable) {
        hasRun = true;
        holder = variable;
    }

    /** Stands for the call {@code input.readLine(prompt, continuation, isFirst, before)}, which is {@code original}. */
    public static @Nullable String readLine(
            Object input, String prompt, String continuation, boolean isFirst, String before, MethodHandle original)
            throws Throwable {
        Optional<String> ahead = AHEAD.remove(input);
        String line = ahead != null
                ? ahead.orElse(null)
                : (String) original.invoke(input, prompt, continuation, isFirst, before);
        if (line == null) {
            return null;
        }
        if (input.getClass().getSimpleName().startsWith("Console")) {
            return typed(line, before);
        }
        while (!CLOSED.matcher(line).matches() && !AHEAD.containsKey(input)) {
            String next = (String) original.invoke(input, continuation, continuation, false, line);
            if (next != null
                    && (LINK.matcher(next).matches() || COMMENT.matcher(next).matches())) {
                line += "\n" + next;
            } else {
                AHEAD.put(input, Optional.ofNullable(next));
            }
        }
        return line;
    }

    /** A typed line has already run, so the next goes on from its value, and no call is made twice. */
    private static String typed(String line, String before) {
        if (COMMENT.matcher(line).matches()) {
            return line;
        }
        String prelude = "";
        String source = line;
        if (before.isEmpty() && !open.isEmpty() && LINK.matcher(line).matches()) {
            Matcher storing = STORING.matcher(open);
            if (!hasRun) {
                source = open + "\n" + line;
            } else if (!storing.matches()) {
                source = holder.orElse(open + "\n") + line.strip();
            } else if (storing.group(2) == null || storing.group(2).isBlank()) {
                source = storing.group(1) + " " + storing.group(3) + line.strip();
            } else {
                // A declaration cannot name the variable that it replaces.
                prelude = "var " + HOLDER + " = " + storing.group(3) + "; ";
                source = storing.group(1) + " " + HOLDER + line.strip();
            }
        }
        open = CLOSED.matcher(source).matches() ? "" : before + source;
        hasRun = false;
        return prelude + source;
    }
}
