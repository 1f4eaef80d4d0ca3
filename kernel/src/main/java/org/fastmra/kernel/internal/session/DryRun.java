package org.fastmra.kernel.internal.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/**
 * Compiles a cell before any of it runs, in a second JShell that has the session's declarations and runs nothing. JShell
 * cannot take a declaration back: even one that it rejects has replaced the old one.
 */
final class DryRun {
    /** What follows a call of eval may use what that declares. */
    private static final Pattern EVAL = Pattern.compile("(?<![\\w.])eval\\s*\\(");

    private final JShell session;
    private final JShell twin;
    private final Consumer<Place> stopCheck;

    /** The code before {@code end} compiles, as these pieces, which are found by their offsets. */
    record Checked(int end, Map<Integer, Splitter.Piece> pieces) {}

    private record Compiled(Place place, Snippet snippet) {}

    DryRun(JShell session, JShell twin, Consumer<Place> stopCheck) {
        this.session = session;
        this.twin = twin;
        this.stopCheck = stopCheck;
    }

    void addToClasspath(String entry) {
        twin.addToClasspath(entry);
    }

    /**
     * Compiles up to the end, or to the first magic or eval that may declare something.
     *
     * @throws CellFailure if that code does not compile
     */
    Checked check(Place start) {
        if (follow().stream().anyMatch(name -> Waiting.mentions(start.rest(), name))) {
            // The twin would take the name for unknown, and refuse code that is right.
            return new Checked(start.text().length(), Map.of());
        }
        Set<Snippet> working = twin.snippets()
                .filter(snippet -> twin.status(snippet) == Snippet.Status.VALID)
                .collect(Collectors.toSet());
        Map<Integer, Splitter.Piece> pieces = new HashMap<>();
        List<Compiled> compiled = new ArrayList<>();
        Place end = compile(start, pieces, compiled);
        if (end.isEnd()) {
            refuseWaiting(compiled, working);
        }
        return new Checked(end.offset(), pieces);
    }

    /** Returns where it has stopped. */
    private Place compile(Place start, Map<Integer, Splitter.Piece> pieces, List<Compiled> compiled) {
        Place place = start.skipBlank();
        boolean goesOn = true;
        while (goesOn && !place.isEnd()) {
            stopCheck.accept(place);
            int length;
            if (Magics.startsAt(place, twin)) {
                goesOn = !Magics.mayDeclare(place)
                        && Magics.timed(place)
                                .map(code -> compile(code, pieces, compiled).isEnd())
                                .orElse(true);
                length = Magics.sourceAt(place).length();
            } else {
                Compilation step = Compilation.of(twin, place, new Splitter(twin).first(place), this::reviveVariables);
                pieces.put(place.offset(), step.piece());
                for (SnippetEvent event : step.own()) {
                    compiled.add(new Compiled(place, event.snippet()));
                }
                goesOn = !EVAL.matcher(step.piece().source()).find();
                length = step.piece().length();
            }
            place = place.plus(length).skipBlank();
        }
        return place;
    }

    private void reviveVariables(List<SnippetEvent> events) {
        Survivors.recompiled(events)
                .filter(variable -> !twin.status(variable).isDefined())
                .forEach(variable -> twin.eval(Survivors.declaration(variable)));
    }

    /** A new method or class may wait for a later cell, but not in place of one that worked, nor if this cell uses it. */
    private void refuseWaiting(List<Compiled> compiled, Set<Snippet> working) {
        for (Compiled item : compiled) {
            if (item.snippet() instanceof DeclarationSnippet declared && Waiting.waits(twin, declared)) {
                boolean replaces = working.stream()
                        .anyMatch(old -> twin.status(old) == Snippet.Status.OVERWRITTEN
                                && old instanceof DeclarationSnippet before
                                && before.name().equals(declared.name()));
                boolean isUsed = compiled.stream()
                        .map(Compiled::snippet)
                        .anyMatch(other -> !other.equals(declared)
                                && other.subKind().isExecutable()
                                && Waiting.mentions(other.source(), declared.name()));
                if (replaces || isUsed) {
                    throw Waiting.refusal(twin, declared, item.place());
                }
            }
        }
    }

    /** Gives the twin the session's declarations and no others, and returns the variables that it could not be given. */
    private List<String> follow() {
        Map<String, Snippet> wanted = declarations(session);
        declarations(twin).forEach((text, snippet) -> {
            if (!wanted.containsKey(text)) {
                twin.drop(snippet);
            }
        });
        Map<String, Snippet> had = declarations(twin);
        wanted.forEach((text, snippet) -> {
            if (!had.containsKey(text) && !(snippet instanceof VarSnippet)) {
                twin.eval(text);
            }
        });
        // Those changes may have undone variables, so these come last.
        Map<String, Snippet> kept = declarations(twin);
        List<String> lacking = new ArrayList<>();
        wanted.forEach((text, snippet) -> {
            if (snippet instanceof VarSnippet variable
                    && !kept.containsKey(text)
                    && !declares(Survivors.declaration(variable))
                    && !declares(variable.source())) {
                lacking.add(variable.name());
            }
        });
        return lacking;
    }

    private boolean declares(String source) {
        return twin.eval(source).stream()
                .findFirst()
                .map(event -> event.status().isDefined())
                .orElse(false);
    }

    /** Returns what later code can see, in order, by a text that is the same wherever the declaration is. */
    private static Map<String, Snippet> declarations(JShell shell) {
        Map<String, Snippet> found = new LinkedHashMap<>();
        shell.snippets()
                .filter(snippet ->
                        snippet.kind().isPersistent() && shell.status(snippet).isActive())
                .sorted(Comparator.comparing(snippet -> snippet.kind() != Snippet.Kind.IMPORT))
                .forEach(snippet -> {
                    if (!(snippet instanceof VarSnippet variable)) {
                        found.put(snippet.source(), snippet);
                    } else if (shell.status(variable).isDefined()) {
                        // An anonymous class has no name to tell it by.
                        String own = variable.typeName().startsWith("<") ? variable.source() : "";
                        found.put(Survivors.declaration(variable) + own, variable);
                    }
                });
        return found;
    }
}
