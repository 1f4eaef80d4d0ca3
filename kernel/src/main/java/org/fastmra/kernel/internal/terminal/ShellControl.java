package org.fastmra.kernel.internal.terminal;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.fastmra.kernel.internal.execution.SnippetControl;
import org.fastmra.kernel.internal.session.FrontEnd;
import org.fastmra.notebook.internal.JJavaExtension;
import org.jspecify.annotations.Nullable;

/** The JShell tool's execution engine, found by its name as a service. It saves the figure that an expression gives. */
public final class ShellControl implements ExecutionControlProvider {
    static final String NAME = "fastmra";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
        return new SnippetControl() {
            @Override
            protected void clientCodeEnter() {
                runner().resume();
                // Only a session can put them back.
                variables().takeLost();
            }

            @Override
            protected String report(@Nullable Object value, Optional<String> variable) throws ExecutionException {
                if (!variable.equals(Optional.of(Chains.HOLDER))) {
                    Chains.ran(variable);
                }
                boolean isDeclaration =
                        variable.filter(name -> !name.matches("\\$\\d+")).isPresent();
                String text = runner().call(() -> {
                    DisplayData data = new DisplayData();
                    if (value != null
                            && !isDeclaration
                            && FrontEnd.current().screen() instanceof TerminalScreen screen
                            && JJavaExtension.draw(value, data)) {
                        screen.savePicture(data);
                    }
                    return valueString(value);
                });
                return Objects.toString(text, "");
            }
        };
    }
}
