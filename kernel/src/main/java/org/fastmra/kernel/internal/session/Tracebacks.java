package org.fastmra.kernel.internal.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.Snippet;
import jdk.jshell.UnresolvedReferenceException;
import org.fastmra.FastmraException;
import org.jspecify.annotations.Nullable;

/** Words a failure in terms of the user's cells and lines, with nothing of JShell's or the kernel's own. */
final class Tracebacks {
    private static final int MAX_FRAMES = 30;
    private static final int MAX_CAUSES = 8;
    private static final Pattern MACHINERY = Pattern.compile("(org\\.fastmra\\.kernel|org\\.dflib\\.jjava|jdk\\.jshell"
            + "|jdk\\.internal\\.reflect|java\\.lang\\.(reflect|invoke))\\..*"
            + "|java\\.util\\.concurrent\\.(FutureTask|ThreadPoolExecutor).*|java\\.lang\\.Thread");

    /** The library's refusals are whole sentences, to which its own frames add nothing. */
    private static final Set<String> REFUSALS =
            Set.of(FastmraException.class.getName(), IllegalArgumentException.class.getName());

    /** By the file name that JShell gives to a snippet's frames. */
    private final Map<String, Place> origins = new HashMap<>();

    void remember(Snippet snippet, Place origin) {
        origins.put("#" + snippet.id(), origin);
    }

    static CellFailure rejected(List<Diag> errors, Place snippet) {
        List<String> lines = new ArrayList<>();
        for (Diag error : errors) {
            Place place = snippet.plus(error.getPosition());
            List<String> message = error.getMessage(Locale.ROOT)
                    .lines()
                    .filter(line -> !line.strip().matches("location: class\\s*"))
                    .toList();
            lines.add(place + ", column " + place.column() + ": " + message.get(0));
            lines.add("    " + place.line());
            // Tabs are kept, so that the caret lines up however wide they are drawn.
            String before = place.text().substring(place.offset() - place.column() + 1, place.offset());
            lines.add("    " + before.replaceAll("[^\t]", " ") + "^");
            lines.addAll(message.subList(1, message.size()));
        }
        if (lines.isEmpty()) {
            lines.add(snippet + ": this is not a Java declaration, statement or expression");
        }
        return new CellFailure("CompileError", lines.get(0), lines);
    }

    static CellFailure at(Place place, String kind, String message) {
        return new CellFailure(kind, message, List.of(message, frame("", place)));
    }

    CellFailure thrown(Throwable thrown, @Nullable Place place) {
        if (thrown instanceof UnresolvedReferenceException unresolved && place != null) {
            return at(
                    place,
                    "UnresolvedReference",
                    unresolved.getSnippet().name() + " cannot be used until all that it refers to is declared.");
        }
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
        String message = Objects.toString(thrown.getMessage(), "");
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
            String line;
            if (origin != null) {
                line = frame(methodOf(frame), origin.down(frame.getLineNumber() - 1));
            } else if (MACHINERY.matcher(owner).matches() || (refusal && owner.startsWith("org.fastmra."))) {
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
        return frame.getClassName().isEmpty() || method.isEmpty() ? method : frame.getClassName() + "." + method;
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
        return thrown.getMessage() == null ? "" : ": " + thrown.getMessage();
    }
}
