package org.fastmra.kernel.internal.session;

import java.util.List;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.fastmra.Feedback;
import org.fastmra.kernel.internal.execution.Variables;

/** Looks after the variables that JShell has compiled again because something else changed. */
record Survivors(JShell shell, Variables variables) {
    void lookAfter(List<SnippetEvent> events) {
        Set<String> lost = variables.takeLost();
        for (SnippetEvent event : events) {
            if (event.causeSnippet() != null
                    && event.snippet() instanceof VarSnippet variable
                    && event.status().isActive()
                    && (event.status().isDefined() ? lost.contains(variable.name()) : !revive(variable))) {
                Feedback.current()
                        .warn("The variable " + variable.name() + " has lost its value, because its type has changed;"
                                + " run the cell that declares it again.");
            }
        }
    }

    /** JShell drops a variable whose initialiser no longer compiles, though that has long since run. */
    private boolean revive(VarSnippet variable) {
        String name = variable.name();
        Object value = variables.value(name);
        List<SnippetEvent> events = shell.eval(variable.typeName() + " " + name + ";");
        if (events.get(0).status() != Snippet.Status.VALID
                || variables.takeLost().contains(name)) {
            return false;
        }
        variables.assign(name, value);
        return true;
    }
}
