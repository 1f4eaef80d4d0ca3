package org.fastmra.kernel.internal.session;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import jdk.jshell.SourceCodeAnalysis.Suggestion;

/** Answers an editor's questions about code that has not been run. Positions count UTF-16 units. */
public final class Assistant {
    /** The words that could replace the text from {@code start} to the cursor. */
    public record Completions(int start, List<String> matches) {}

    private static final Pattern CLOSED_CALL = Pattern.compile("\\)[ ;]*\\z");
    private static final Pattern LITERAL = Pattern.compile("\"(\\\\.|[^\"\\\\\\n])*+\"|'\\\\?.'|//.*");

    private final JShell shell;
    private final SourceCodeAnalysis analysis;

    Assistant(JShell shell) {
        this.shell = shell;
        this.analysis = shell.sourceCodeAnalysis();
    }

    /** Returns the protocol's word for a cell: {@code complete}, {@code incomplete} or {@code invalid}. */
    public String completeness(String code) {
        for (Place place = new Place("", code, 0).skipBlank(); !place.isEnd(); place = place.skipBlank()) {
            if (Magics.startsAt(place, shell)) {
                place = place.plus(Magics.sourceAt(place).length());
                continue;
            }
            CompletionInfo info = analysis.analyzeCompletion(place.rest());
            if (info.completeness() == Completeness.UNKNOWN) {
                return "invalid";
            }
            if (!info.completeness().isComplete()) {
                return "incomplete";
            }
            place = place.plus(
                    Math.max(1, place.rest().length() - info.remaining().length()));
        }
        return "complete";
    }

    public Completions complete(String code, int cursor) {
        String typed =
                code.substring(code.lastIndexOf('\n', cursor - 1) + 1, cursor).stripLeading();
        if (typed.matches("%%?\\w*")) {
            return new Completions(
                    cursor - typed.length(),
                    Magics.NAMES.stream().filter(name -> name.startsWith(typed)).toList());
        }
        String context = context(code.substring(0, cursor));
        int[] anchor = {context.length()};
        List<String> matches = analysis.completionSuggestions(context, context.length(), anchor).stream()
                .sorted((first, second) -> Boolean.compare(second.matchesType(), first.matchesType()))
                .map(Suggestion::continuation)
                .filter(word -> !word.contains("$"))
                .distinct()
                .toList();
        return new Completions(matches.isEmpty() ? cursor : cursor - context.length() + anchor[0], matches);
    }

    /** Returns the signatures and Javadoc of the name at the cursor, of the call that ends there, or else of the call that it is in. */
    public Optional<String> inspect(String code, int cursor) {
        Javadocs.offerToJShell();
        int end = cursor;
        while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
            end++;
        }
        Matcher closed = CLOSED_CALL.matcher(code.substring(0, end));
        boolean isClosed = closed.find();
        String context = context(code.substring(0, isClosed ? closed.start() : end));
        boolean called = code.startsWith("(", end);
        for (String query : isClosed
                ? List.of(openCall(context))
                : List.of(called ? context + "(" : context, context + "(", openCall(context))) {
            List<Documentation> found = analysis.documentation(query, query.length(), true);
            if (!found.isEmpty()) {
                return Optional.of(
                        found.stream().map(Javadocs::format).distinct().collect(Collectors.joining("\n\n")));
            }
        }
        return shell.variables()
                .filter(variable -> context.matches("(?s)(.*[^\\w.])?\\Q" + variable.name() + "\\E"))
                .map(variable -> variable.typeName() + " " + variable.name())
                .findFirst();
    }

    /** Cuts code after the bracket of the innermost call that is still open. */
    private static String openCall(String code) {
        String bare = LITERAL.matcher(code)
                .replaceAll(literal -> " ".repeat(literal.group().length()));
        int depth = 0;
        for (int i = code.length() - 1; i >= 0; i--) {
            depth += bare.charAt(i) == ')' ? 1 : bare.charAt(i) == '(' ? -1 : 0;
            if (depth < 0) {
                return code.substring(0, i + 1);
            }
        }
        return code;
    }

    /**
     * JShell analyses one snippet, which it puts in a method. So the cell's last snippet is given with the variables
     * that the cell declares before it, and without the imports, methods and magics that a method cannot hold.
     */
    private String context(String code) {
        StringBuilder variables = new StringBuilder();
        Place place = new Place("", code, 0).skipBlank();
        while (!place.isEnd()) {
            String rest = place.rest();
            int length;
            if (Magics.startsAt(place, shell)) {
                length = rest.matches("(?s)%%?time\\s.*")
                        ? rest.indexOf("time") + "time".length()
                        : place.restOfLine().length();
            } else {
                CompletionInfo info = analysis.analyzeCompletion(rest);
                length = rest.length() - info.remaining().length();
                if (info.completeness() != Completeness.COMPLETE || length <= 0 || length == rest.length()) {
                    break;
                }
                String snippet = rest.substring(0, length);
                if (snippet.matches("(?s)(?!import\\s)[\\w.<>\\[\\],?\\s]+\\s\\w+\\s*[=;].*")) {
                    variables.append(snippet).append('\n');
                }
            }
            place = place.plus(length).skipBlank();
        }
        return place.rest().startsWith("import ") ? place.rest() : variables + place.rest();
    }
}
