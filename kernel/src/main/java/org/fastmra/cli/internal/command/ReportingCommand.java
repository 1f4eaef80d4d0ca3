package org.fastmra.cli.internal.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.map.VolumeWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that ends with a report, as text or as JSON. Nothing reaches standard output if it fails. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        optionListHeading = "%nOptions:%n",
        footerHeading = "%nExamples:%n")
public abstract class ReportingCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    protected abstract void run(Report report);

    @Override
    public final void run() {
        Report report = new Report();
        Set<String> warnings = new CopyOnWriteArraySet<>();
        Feedback shown = Feedback.current();
        Feedback.install(new Feedback() {
            @Override
            public void warn(String message) {
                if (warnings.add(message)) {
                    shown.warn(message);
                }
            }

            @Override
            public Progress begin(String title) {
                return shown.begin(title);
            }
        });
        try {
            run(report);
        } catch (UsageException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        } finally {
            Feedback.install(shown);
        }
        report.put("warnings", List.copyOf(warnings));
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? report.json() : report.text());
        out.flush();
    }

    protected static void checkVolumeName(Path output) {
        try {
            VolumeWriter.checkName(output);
        } catch (FastmraException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Fails before the long work if an output would overwrite an input, or cannot be written. */
    protected static void checkOutput(Path output, List<Path> inputs) {
        inputs.forEach(input -> AtomicFiles.checkDistinct(output, input));
        AtomicFiles.checkWritable(output);
    }
}
