package org.fastmra.kernel.internal.session;

import java.util.Map;
import java.util.Optional;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.fastmra.kernel.internal.execution.SnippetControl;
import org.jspecify.annotations.Nullable;

/** Keeps a snippet's value for the session, and spares JShell the text of it, which for an array can fill the heap. */
final class ValueControl extends SnippetControl implements ExecutionControlProvider {
    private @Nullable Object value;

    @Nullable
    Object takeValue() {
        Object taken = value;
        value = null;
        return taken;
    }

    @Override
    protected String report(@Nullable Object result, Optional<String> variable) {
        value = result;
        return "";
    }

    @Override
    public String name() {
        return "session";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
        return this;
    }
}
