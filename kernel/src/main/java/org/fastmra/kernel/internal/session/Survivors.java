package org.fastmra.kernel.internal.session;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.fastmra.Feedback;
import org.fastmra.kernel.internal.execution.Variables;
import org.jspecify.annotations.Nullable;

/** Looks after the variables that a snippet has replaced, or that JShell has compiled again because of it. */
record Survivors(JShell shell, Variables variables) {
    /** {@code wasStopped} tells whether the snippet was interrupted. */
    void lookAfter(List<SnippetEvent> events, boolean wasStopped) {
        Map<String, Object> lost = variables.takeLost();
        recompiled(events).forEach(variable -> {
            String name = variable.name();
            if (shell.status(variable).isDefined() ? lost.containsKey(name) : !revive(variable)) {
                Feedback.current()
                        .warn("The variable " + name + " has lost its value, because its type has changed; run the cell"
                                + " that declares it again.");
            }
        });
        for (SnippetEvent event : events) {
            // An initialiser that did not finish has given no value to take the old one's place.
            if (event.status() == Snippet.Status.OVERWRITTEN
                    && event.snippet() instanceof VarSnippet old
                    && lost.containsKey(old.name())
                    && (wasStopped || threw(events, event.causeSnippet()))) {
                restore(old, lost.get(old.name()));
            }
        }
    }

    private static boolean threw(List<SnippetEvent> events, Snippet snippet) {
        return events.stream().anyMatch(event -> event.snippet().equals(snippet) && event.exception() != null);
    }

    /** JShell undoes such a variable if its initialiser no longer compiles, though that has long since run. */
    static Stream<VarSnippet> recompiled(List<SnippetEvent> events) {
        return events.stream()
                .filter(event -> event.causeSnippet() != null && event.status().isActive())
                .map(SnippetEvent::snippet)
                .filter(VarSnippet.class::isInstance)
                .map(VarSnippet.class::cast);
    }

    /** Returns a variable's declaration without its initialiser. */
    static String declaration(VarSnippet variable) {
        return variable.typeName() + " " + variable.name() + ";";
    }

    private boolean revive(VarSnippet variable) {
        Object value = variables.value(variable.name());
        if (!declares(variable) || variables.takeLost().containsKey(variable.name())) {
            return false;
        }
        variables.assign(variable.name(), value);
        return true;
    }

    private void restore(VarSnippet variable, @Nullable Object value) {
        if (declares(variable)) {
            variables.assign(variable.name(), value);
        }
        variables.takeLost();
    }

    private boolean declares(VarSnippet variable) {
        return shell.eval(declaration(variable)).get(0).status() == Snippet.Status.VALID;
    }
}
