package org.fastmra.cli.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastmra.kernel.internal.install.Reproduction;
import org.fastmra.notebook.Scale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "reproduce",
        description = {
            "Execute the notebooks, and write their figures as PNG and PDF and their tables as CSV.",
            "Fits are cached, so a run that was stopped resumes."
        })
public final class ReproduceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NOTEBOOK", description = "The start of a name, such as 04, or a file. Default: all.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--scale",
            paramLabel = "SCALE",
            description = "${COMPLETION-CANDIDATES}. Default: FASTMRA_SCALE, or quick.")
    @Nullable
    Scale scale;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to. Default: ${DEFAULT-VALUE}.")
    Path out = Path.of("fastmra-reproduced");

    @Option(names = "--in-place", description = "Replace the notebooks themselves, in place of writing copies to DIR.")
    boolean inPlace;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        List<Path> notebooks;
        try {
            notebooks = Reproduction.select(names);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        return Reproduction.run(notebooks, scale == null ? Scale.fromEnvironment() : scale, out, inPlace);
    }
}
