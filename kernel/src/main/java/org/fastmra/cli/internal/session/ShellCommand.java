package org.fastmra.cli.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastmra.kernel.internal.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Unmatched;

@Command(
        name = "shell",
        description = {
            "Start JShell with the library imported.",
            "A figure is saved, and its path printed. Other arguments go to JShell; /exit leaves it."
        })
public final class ShellCommand implements Callable<Integer> {
    @Mixin
    FigureFolder figures = new FigureFolder();

    @Unmatched
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws Exception {
        return Terminal.shell(arguments, figures.folder);
    }
}
