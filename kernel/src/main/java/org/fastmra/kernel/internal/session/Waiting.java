package org.fastmra.kernel.internal.session;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;

/** Words what is wrong with a declaration that JShell holds back, because it uses a name that is not declared. */
final class Waiting {
    private Waiting() {}

    static boolean waits(JShell shell, DeclarationSnippet snippet) {
        return shell.status(snippet).isActive() && !missing(shell, snippet).isEmpty();
    }

    static String describe(JShell shell, DeclarationSnippet snippet) {
        return snippet.name() + " cannot be used until this is declared: " + String.join(", ", missing(shell, snippet))
                + "." + cause(shell, snippet).map(text -> " " + text).orElse("");
    }

    /** Says why a name is unknown, if it is declared and waits for another. */
    static Optional<String> explain(JShell shell, String name) {
        return waiting(shell, name).map(snippet -> describe(shell, snippet));
    }

    /** Returns a compile error that points at the first unknown name. */
    static CellFailure refusal(JShell shell, DeclarationSnippet snippet, Place start) {
        List<String> missing = missing(shell, snippet);
        Matcher use = word(missing.isEmpty() ? snippet.name() : nameIn(missing.get(0)))
                .matcher(start.rest());
        String message = "cannot find symbol: " + String.join(", ", missing);
        return Tracebacks.compileError(
                start.plus(use.find() ? use.start() : 0),
                message + cause(shell, snippet).map(text -> ". " + text).orElse(""));
    }

    static boolean mentions(String code, String name) {
        return word(name).matcher(code).find();
    }

    /** Follows missing names that are themselves waiting to the last, which has the true cause. */
    private static Optional<String> cause(JShell shell, DeclarationSnippet snippet) {
        DeclarationSnippet last = snippet;
        // Declarations can wait for each other in a ring.
        for (long steps = shell.snippets().count(); steps > 0; steps--) {
            Optional<DeclarationSnippet> next = missing(shell, last).stream()
                    .flatMap(symbol -> waiting(shell, nameIn(symbol)).stream())
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            last = next.get();
        }
        return last.equals(snippet)
                ? Optional.empty()
                : Optional.of(last.name() + " in turn waits for " + String.join(", ", missing(shell, last)) + ".");
    }

    private static Optional<DeclarationSnippet> waiting(JShell shell, String name) {
        return shell.snippets()
                .filter(DeclarationSnippet.class::isInstance)
                .map(DeclarationSnippet.class::cast)
                .filter(snippet -> snippet.name().equals(name) && waits(shell, snippet))
                .findFirst();
    }

    private static List<String> missing(JShell shell, DeclarationSnippet snippet) {
        return shell.unresolvedDependencies(snippet).toList();
    }

    /** Takes a symbol as the compiler words it, such as "method twice(int)". */
    static String nameIn(String symbol) {
        return symbol.replaceFirst("^\\S+ ", "").replaceFirst("[(<].*", "");
    }

    private static Pattern word(String name) {
        return Pattern.compile("(?<![\\w$.])" + Pattern.quote(name) + "(?![\\w$])");
    }
}
