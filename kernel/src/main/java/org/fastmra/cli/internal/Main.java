package org.fastmra.cli.internal;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.compare.CompareCommand;
import org.fastmra.cli.internal.estimate.DemoCommand;
import org.fastmra.cli.internal.estimate.EstimateCommand;
import org.fastmra.cli.internal.estimate.ReconstructCommand;
import org.fastmra.cli.internal.files.ConvertCommand;
import org.fastmra.cli.internal.files.InfoCommand;
import org.fastmra.cli.internal.files.SimulateCommand;
import org.fastmra.cli.internal.session.InstallKernelCommand;
import org.fastmra.cli.internal.session.NotebookCommand;
import org.fastmra.cli.internal.session.ReproduceCommand;
import org.fastmra.cli.internal.session.RunCommand;
import org.fastmra.cli.internal.session.ShellCommand;
import org.fastmra.internal.simd.WarmUp;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line. Results go to standard output; progress, warnings and errors to standard error. */
@Command(
        name = "fastmra",
        synopsisSubcommandLabel = "COMMAND",
        description = "Recovers a signal from many noisy copies of it, each turned by an unknown rotation.",
        versionProvider = Main.Version.class,
        commandListHeading = "%nCommands:%n",
        footer = {
            "",
            "Start with 'fastmra demo'. 'fastmra COMMAND --help' explains a command.",
            "The exit status is 0 on success, 1 for a failure and 2 for wrong usage."
        })
public final class Main {
    /** The subcommands, in the order that the help lists them. */
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            SimulateCommand.class,
            EstimateCommand.class,
            ReconstructCommand.class,
            CompareCommand.class,
            InfoCommand.class,
            ConvertCommand.class,
            NotebookCommand.class,
            ReproduceCommand.class,
            ShellCommand.class,
            RunCommand.class,
            InstallKernelCommand.class);

    /** The commands that go straight to the kernels. */
    private static final List<String> FITTING = List.of("demo", "estimate", "reconstruct");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 0 && FITTING.contains(args[0]) && !List.of(args).contains("--help")) {
            WarmUp.start(args[0].equals("demo"));
        }
        System.exit(run(args));
    }

    /** Runs one command on the standard streams, and returns its exit status. */
    public static int run(String[] args) {
        // Start-up is quicker if picocli does not look for Groovy, nor load converters that no option needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        PrintWriter err = writer(System.err);
        Feedback feedback = BarFeedback.isTerminal() ? new BarFeedback(err) : new LogFeedback(err);
        return run(writer(System.out), err, feedback, args);
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    /** Runs one command in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, Feedback feedback, String... args) {
        if (args.length > 0 && args[0].equals("help")) {
            return args.length == 1 ? run(out, err, feedback, "--help") : run(out, err, feedback, args[1], "--help");
        }
        Feedback before = Feedback.install(feedback);
        try {
            CommandLine line = commandLine(args).setOut(out).setErr(err);
            if (args.length == 0) {
                line.usage(err);
                return CommandLine.ExitCode.USAGE;
            }
            return line.execute(args);
        } catch (OutOfMemoryError | InternalError e) {
            return Failures.report(e, err);
        } finally {
            Feedback.install(before);
            out.flush();
            err.flush();
        }
    }

    static List<String> commands() {
        return COMMANDS.stream()
                .map(type -> type.getAnnotation(Command.class).name())
                .toList();
    }

    private static CommandLine commandLine(String[] args) {
        // Reading the annotations of every command would take longer than a short command does.
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(type -> line.addSubcommand(new CommandLine(type)));

        // A path may start with @, and a script may override an option by adding it again.
        return line.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(24)
                .setParameterExceptionHandler((e, ignored) -> Failures.reportUsage(e))
                .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, command.getErr()));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String built = Main.class.getPackage().getImplementationVersion();
            return new String[] {
                "fastmra " + Objects.toString(built, "(not packaged)") + " on Java "
                        + System.getProperty("java.version")
            };
        }
    }
}
