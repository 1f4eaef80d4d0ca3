package org.fastmra.kernel.internal.session;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;

/** Cuts code into JShell's snippets. As in the JShell tool, a statement that ends its line needs no semicolon. */
record Splitter(SourceCodeAnalysis analysis) {
    /** A line that would otherwise be read as a division, a remainder or a negation. */
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^((/exit|/open|" + String.join("|", Magics.NAMES) + ")(?!\\S)|!(?!=))");

    Splitter(JShell shell) {
        this(shell.sourceCodeAnalysis());
    }

    /** What to evaluate, and how many characters of the code that uses up. */
    record Piece(String source, int length) {}

    /** Returns the first snippet. What is not complete is returned whole, for the compiler to say what is wrong. */
    Piece first(Place place) {
        String code = place.rest();
        Optional<Piece> whole = complete(code);
        return COMMAND.matcher(code)
                .region(0, whole.map(Piece::length).orElse(code.length()))
                .results()
                .flatMap(command -> complete(code.substring(0, command.start())).stream())
                .findFirst()
                .or(() -> whole)
                .orElseGet(() -> incomplete(place));
    }

    /** JShell would pass over a comment that never ends, and with it the rest of the code. */
    private Piece incomplete(Place place) {
        String code = place.rest();
        int comment = code.lastIndexOf("/*");
        Completeness closed = analysis.analyzeCompletion(code + " */").completeness();
        if (comment >= 0 && closed != Completeness.UNKNOWN && closed != Completeness.DEFINITELY_INCOMPLETE) {
            throw Tracebacks.at(place.plus(comment), "CompileError", "A comment is not closed.");
        }
        return new Piece(code, code.length());
    }

    /** Returns the start of a rejected snippet, if the compiler stumbled where a line ends a whole statement. */
    Optional<Piece> shorter(Piece rejected, List<Diag> errors) {
        Place start = new Place("", rejected.source(), 0);
        for (Diag error : errors) {
            Place fault = start.plus(error.getPosition());
            int lineEnd = fault.offset() + fault.restOfLine().length();
            Place next = fault.skipBlank();
            if (next.offset() > lineEnd && !next.isEnd() && lineEnd < rejected.length()) {
                return complete(rejected.source().substring(0, lineEnd));
            }
        }
        return Optional.empty();
    }

    private Optional<Piece> complete(String code) {
        CompletionInfo info = analysis.analyzeCompletion(code);
        int length = code.length() - info.remaining().length();
        return info.completeness().isComplete() && length > 0
                ? Optional.of(new Piece(info.source(), length))
                : Optional.empty();
    }
}
