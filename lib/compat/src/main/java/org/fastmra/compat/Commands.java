package org.fastmra.compat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands with their flags and arguments, from picocli's model: the help would leave out a hidden old name. */
final class Commands {
    /** A longer list of values is told by its start. */
    private static final int MANY = 3;

    private static final String PROGRAM = "fastmra";

    private Commands() {}

    static Facts survey() throws IOException {
        Facts facts = new Facts();
        List<Class<?>> types = Classes.load(
                Commands.class.getClassLoader(), name -> name.matches("org\\.fastmra\\.(cli\\..*|bench\\.[^.]*)"));
        for (Class<?> type : types) {
            Command command = type.getDeclaredAnnotation(Command.class);
            if (command == null || command.name().equals(CommandSpec.DEFAULT_COMMAND_NAME)) {
                continue;
            }
            if (command.name().startsWith(PROGRAM)) {
                describe(facts, command.name(), model(type));
            } else if (type.getName().startsWith("org.fastmra.cli.")) {
                // The program adds these as it starts, so only running it shows which it has.
                CommandSpec spec = model(type);
                spec.names().stream()
                        .filter(name -> answers(name, "--help", spec))
                        .forEach(name -> {
                            describe(facts, PROGRAM + " " + name, spec);
                            facts.state(PROGRAM + " " + name, flag("--help", 0));
                            if (answers(name, "-h", spec)) {
                                facts.state(PROGRAM + " " + name, flag("-h", 0));
                            }
                        });
            }
        }
        return facts;
    }

    private static CommandSpec model(Class<?> command) {
        return new CommandLine(command, Commands::blank).getCommandSpec();
    }

    /** These objects are only looked at, so a constructor that needs arguments gets nulls. */
    private static <T> T blank(Class<T> type) throws Exception {
        if (!type.getName().startsWith("org.fastmra.")) {
            return CommandLine.defaultFactory().create(type);
        }
        Constructor<?> shortest = Collections.min(
                List.of(type.getDeclaredConstructors()), Comparator.comparingInt(Constructor::getParameterCount));
        shortest.setAccessible(true);
        return type.cast(shortest.newInstance(new Object[shortest.getParameterCount()]));
    }

    private static boolean answers(String name, String help, CommandSpec spec) {
        Cli done = Cli.run(Path.of(""), name + " " + help);
        return done.status() == 0 && done.out().contains("Usage: " + PROGRAM + " " + spec.name());
    }

    private static void describe(Facts facts, String name, CommandSpec spec) {
        facts.state(name, "is a command");
        for (OptionSpec option : spec.options()) {
            int least = option.arity().min();
            int most = Math.min(option.arity().max(), Math.max(least, MANY));
            for (String spelling : option.names()) {
                for (int values = least; values <= most; values++) {
                    facts.state(name, flag(spelling, values));
                }
            }
            if (option.required()) {
                facts.require(name, option.longestName());
            }
        }
        int least = 0;
        int most = 0;
        for (PositionalParamSpec argument : spec.positionalParameters()) {
            least += argument.arity().min();
            most += argument.isMultiValue() ? MANY : 1;
        }
        for (int position = 1; position <= most; position++) {
            facts.state(name, "takes argument " + position);
            if (position <= least) {
                facts.require(name, "argument " + position);
            }
        }
        if (!spec.unmatchedArgsBindings().isEmpty()) {
            facts.state(name, "passes other arguments on");
        }
        spec.subcommands().forEach((word, line) -> describe(facts, name + " " + word, line.getCommandSpec()));
    }

    private static String flag(String spelling, int values) {
        return spelling + " VALUE".repeat(values);
    }
}
