package org.fastmra.kernel.internal.session;

import java.util.List;
import java.util.function.Consumer;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/** A piece of code that a JShell has accepted, and run if it runs anything. */
record Compilation(Splitter.Piece piece, List<SnippetEvent> events) {
    /**
     * Evaluates a piece, or its first lines if a semicolon is missing after them.
     *
     * @param afterEach is shown the events of each attempt
     * @throws CellFailure if it does not compile
     */
    static Compilation of(JShell shell, Place place, Splitter.Piece piece, Consumer<List<SnippetEvent>> afterEach) {
        Compilation attempt = new Compilation(piece, shell.eval(piece.source()));
        afterEach.accept(attempt.events());
        for (SnippetEvent event : attempt.own()) {
            if (event.status() == Snippet.Status.REJECTED) {
                List<Diag> errors =
                        shell.diagnostics(event.snippet()).filter(Diag::isError).toList();
                Splitter.Piece shorter = new Splitter(shell)
                        .shorter(piece, errors)
                        .orElseThrow(() -> Tracebacks.rejected(errors, place, name -> Waiting.explain(shell, name)));
                return of(shell, place, shorter, afterEach);
            }
            // JShell would let it wait, but would never run its initialiser.
            if (event.snippet() instanceof VarSnippet variable
                    && !event.status().isDefined()
                    && variable.subKind() != Snippet.SubKind.VAR_DECLARATION_SUBKIND) {
                throw Waiting.refusal(shell, variable, place);
            }
        }
        return attempt;
    }

    /** Returns the events of the piece's own snippets, without those of others that it changed. */
    List<SnippetEvent> own() {
        return events.stream().filter(event -> event.causeSnippet() == null).toList();
    }
}
