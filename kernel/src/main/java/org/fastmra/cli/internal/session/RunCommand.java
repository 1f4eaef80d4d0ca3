package org.fastmra.cli.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastmra.kernel.internal.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        modelTransformer = RunCommand.ScriptOptions.class,
        description = {
            "Run a Java script with the library imported.",
            "Tables and the final value are printed, and figures saved. The first error ends it, with its line and status 1."
        })
public final class RunCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "FILE.jsh",
            description = "A script, or a notebook (.ipynb) whose code cells to run.")
    Path script = Path.of("");

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "The script finds these in String[] args.")
    List<String> arguments = new ArrayList<>();

    @Mixin
    FigureFolder figures = new FigureFolder();

    @Override
    public Integer call() {
        return Terminal.run(script, arguments, figures.folder);
    }

    /** Options that are not fastmra's are the script's. */
    static final class ScriptOptions implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.parser().unmatchedOptionsArePositionalParams(true);
            return command;
        }
    }
}
