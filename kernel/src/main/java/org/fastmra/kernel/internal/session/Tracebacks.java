package org.fastmra.kernel.internal.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis;
import org.fastmra.FastmraException;
import org.jspecify.annotations.Nullable;

/** Words a failure in terms of the user's cells and lines, with nothing of JShell's or the kernel's own. */
final class Tracebacks {
    private static final int MAX_FRAMES = 30;
    private static final int MAX_CAUSES = 8;
    private static final Pattern MACHINERY = Pattern.compile("(org\\.fastmra\\.kernel|org\\.dflib\\.jjava|jdk\\.jshell"
            + "|org\\.fastmra\\.data\\.internal|jdk\\.internal\\.reflect|java\\.lang\\.(reflect|invoke))\\..*"
            + "|java\\.util\\.concurrent\\.(FutureTask|ThreadPoolExecutor).*|java\\.lang\\.Thread");

    /** The library's refusals are whole sentences, to which its own frames add nothing. */
    private static final Set<String> REFUSALS =
            Set.of(FastmraException.class.getName(), IllegalArgumentException.class.getName());

    /** The class that JShell wraps a snippet in: its key, then the class of the user's within it, if any. */
    private static final Pattern WRAPPER = Pattern.compile("REPL\\.\\$JShell\\$(\\d+)[A-Z]*\\$?");

    private static final Pattern SYMBOL = Pattern.compile("\\s*symbol:\\s+(.*)");

    /** By the file name that JShell gives to a snippet's frames. Any thread may print a trace. */
    private final Map<String, Place> origins = Collections.synchronizedMap(new HashMap<>());

    /** By the wrapper's key, for frames that JShell has not seen, such as those of a user's thread. */
    private final Map<String, IntFunction<Place>> wrapped = new ConcurrentHashMap<>();

    void remember(JShell shell, Snippet snippet, Place origin) {
        origins.put("#" + snippet.id(), origin);
        SourceCodeAnalysis analysis = shell.sourceCodeAnalysis();
        Matcher wrapper = WRAPPER.matcher(analysis.wrapper(snippet).fullClassName());
        if (wrapper.lookingAt()) {
            wrapped.put(wrapper.group(1), line -> origin.plus(sourcePosition(analysis.wrapper(snippet), line)));
        }
    }

    /** Returns where in the snippet a line of its wrapper starts. Lines count from 1. */
    private static int sourcePosition(SourceCodeAnalysis.SnippetWrapper wrapper, int line) {
        int start = 0;
        for (int above = 1; above < line; above++) {
            start = wrapper.wrapped().indexOf('\n', start) + 1;
        }
        return Math.max(0, wrapper.wrappedToSourcePosition(start));
    }

    /** {@code whyUnknown} may say why a name that was declared cannot be found. */
    static CellFailure rejected(List<Diag> errors, Place snippet, Function<String, Optional<String>> whyUnknown) {
        List<String> lines = new ArrayList<>();
        for (Diag error : errors) {
            List<String> message = new ArrayList<>(withoutWrappers(error.getMessage(Locale.ROOT))
                    .lines()
                    .filter(line -> !line.strip().matches("location: class\\s*"))
                    .toList());
            String headline = message.remove(0);
            Matcher symbol = SYMBOL.matcher(message.isEmpty() ? "" : message.get(0));
            if (symbol.matches()) {
                message.remove(0);
                headline += ": " + symbol.group(1)
                        + whyUnknown
                                .apply(Waiting.nameIn(symbol.group(1)))
                                .map(why -> ". " + why)
                                .orElse("");
            }
            lines.addAll(
                    compileError(snippet.plus(error.getPosition()), headline).lines());
            lines.addAll(message);
        }
        if (lines.isEmpty()) {
            lines.add(snippet + ": this is not a Java declaration, statement or expression");
        }
        return new CellFailure("CompileError", lines.get(0), lines);
    }

    static CellFailure compileError(Place place, String message) {
        String headline = place + ", column " + place.column() + ": " + message;
        // Tabs are kept, so that the caret lines up however wide they are drawn.
        String before = place.text().substring(place.offset() - place.column() + 1, place.offset());
        return new CellFailure(
                "CompileError",
                headline,
                List.of(headline, "    " + place.line(), "    " + before.replaceAll("[^\t]", " ") + "^"));
    }

    static CellFailure at(Place place, String kind, String message) {
        return new CellFailure(kind, message, List.of(message, frame("", place)));
    }

    CellFailure thrown(Throwable thrown, @Nullable Place place) {
        String type = typeOf(thrown);
        List<String> lines = new ArrayList<>(List.of(simpleName(type) + suffix(thrown)));
        lines.addAll(frames(thrown));
        if (place != null && lines.stream().noneMatch(line -> line.startsWith("    at " + place.name()))) {
            lines.add(frame("", place));
        }
        Throwable cause = type.equals(FastmraException.class.getName()) ? null : thrown.getCause();
        for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
            lines.add("Caused by " + simpleName(typeOf(cause)) + suffix(cause));
            lines.addAll(frames(cause));
        }
        String message = withoutWrappers(Objects.toString(thrown.getMessage(), ""));
        if (type.equals(OutOfMemoryError.class.getName())) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            String advice = "The Java heap of " + megabytes + " MB is full. Set large variables to null (%vars lists"
                    + " them) or use smaller sizes; or start again with FASTMRA_JAVA_OPTS=-Xmx" + 2 * megabytes + "m.";
            lines.add(advice);
            message += ". " + advice;
        }
        return new CellFailure(simpleName(type), message, lines);
    }

    private List<String> frames(Throwable thrown) {
        boolean refusal = REFUSALS.contains(typeOf(thrown));
        List<String> lines = new ArrayList<>();
        for (StackTraceElement frame : thrown.getStackTrace()) {
            Place origin = origins.get(frame.getFileName());
            String owner = frame.getClassName();
            Matcher wrapper = WRAPPER.matcher(owner);
            IntFunction<Place> lookUp = wrapper.lookingAt() ? wrapped.get(wrapper.group(1)) : null;
            String line;
            if (origin != null) {
                line = frame(methodOf(frame), origin.down(frame.getLineNumber() - 1));
            } else if (lookUp != null) {
                line = frame(methodOf(frame), lookUp.apply(frame.getLineNumber()));
            } else if (wrapper.lookingAt()
                    || MACHINERY.matcher(owner).matches()
                    || (refusal && owner.startsWith("org.fastmra."))) {
                continue;
            } else {
                line = "    at " + owner + "." + frame.getMethodName() + "(" + frame.getFileName() + ":"
                        + frame.getLineNumber() + ")";
            }
            if (lines.isEmpty() || !lines.get(lines.size() - 1).equals(line)) {
                lines.add(line);
            }
        }
        if (lines.size() > MAX_FRAMES) {
            List<String> middle = lines.subList(MAX_FRAMES / 2, lines.size() - MAX_FRAMES / 2);
            String gap = "    ... " + middle.size() + " more";
            middle.clear();
            middle.add(gap);
        }
        return lines;
    }

    private static String methodOf(StackTraceElement frame) {
        String method = frame.getMethodName();
        if (method.startsWith("lambda$")) {
            return "a lambda";
        }
        if (method.equals("do_it$")) {
            return "";
        }
        // An anonymous class is called by a number, or by a name that JShell makes up.
        String owner = withoutWrappers(frame.getClassName()).replaceFirst("^(\\$?\\d+|\\$JShell\\$anonymous.*)$", "");
        return owner.isEmpty() || method.isEmpty() ? method : owner + "." + method;
    }

    private static String withoutWrappers(String text) {
        return WRAPPER.matcher(text).replaceAll("");
    }

    private static String frame(String method, Place place) {
        return "    at " + place + (method.isEmpty() ? "" : ", in " + method) + ": "
                + place.line().strip();
    }

    private static String typeOf(Throwable thrown) {
        return thrown instanceof EvalException wrapper
                ? wrapper.getExceptionClassName()
                : thrown.getClass().getName();
    }

    private static String simpleName(String type) {
        return type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1);
    }

    private static String suffix(Throwable thrown) {
        return thrown.getMessage() == null ? "" : ": " + withoutWrappers(thrown.getMessage());
    }
}
