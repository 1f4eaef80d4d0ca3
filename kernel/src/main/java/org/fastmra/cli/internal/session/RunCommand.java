package org.fastmra.cli.internal.session;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fastmra.kernel.internal.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = {
            "Run a Java script with the library imported.",
            "Tables are printed and figures saved. The first error ends it, with its line and status 1."
        })
public final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE.jsh", description = "A script, or a notebook (.ipynb) whose code cells to run.")
    Path script = Path.of("");

    @Mixin
    FigureFolder figures = new FigureFolder();

    @Override
    public Integer call() {
        return Terminal.run(script, figures.folder);
    }
}
