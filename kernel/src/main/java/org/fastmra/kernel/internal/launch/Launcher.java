package org.fastmra.kernel.internal.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fastmra.FastmraException;
import org.fastmra.kernel.internal.install.ClassArchive;
import org.fastmra.kernel.internal.install.Installation;
import org.fastmra.kernel.internal.install.Jvm;
import org.fastmra.kernel.internal.install.KernelSpec;

/** Turns the arguments of {@code fastmra} into the command line of a JVM. */
final class Launcher {
    static final String GET_A_JDK = "Get one from https://adoptium.net, or by 'conda install -c conda-forge openjdk'.";

    private static final String MAIN = "org.fastmra.cli.internal.Main";
    private static final String REHEARSAL = "org.fastmra.cli.internal.Rehearsal";
    private static final List<String> OF_A_CHECKOUT = List.of("bench", "spark-home", "spark-jar");
    private static final List<String> COMPILING =
            List.of("kernel", "notebook", "reproduce", "shell", "run", "install-kernel");

    private Launcher() {}

    /** Prints the plan for these arguments, and returns the exit status. */
    static int answer(String[] args) {
        try {
            System.out.write(plan(List.of(args)).bytes());
            System.out.flush();
            return 0;
        } catch (FastmraException | IOException e) {
            System.err.println("fastmra: " + e.getMessage());
            return 1;
        }
    }

    private static Plan plan(List<String> args) throws IOException {
        String name = args.isEmpty() ? "" : args.get(0);
        if (OF_A_CHECKOUT.contains(name) && !Installation.isCheckout()) {
            throw new FastmraException(name + " is not in an installed copy; run it in a checkout of the sources.");
        }
        if (COMPILING.contains(name) && !Jvm.hasCompiler()) {
            throw new FastmraException(name + " needs a JDK, but " + System.getProperty("java.home")
                    + " has no compiler; set JAVA_HOME to a JDK. " + GET_A_JDK);
        }
        Plan plan = new Plan();
        // Only this variable keeps the status pages of a trial cluster off the network.
        if (startsTrialCluster(args)
                && System.getenv().getOrDefault("SPARK_LOCAL_IP", "").isEmpty()) {
            plan.set("SPARK_LOCAL_IP", "127.0.0.1");
        }
        return switch (name) {
            case "bench" -> plan.words(bench()).words(args.subList(1, args.size()));
            case "kernel" -> plan.words(kernel()).words(args.subList(1, args.size()));
            default -> command(plan, name, args);
        };
    }

    private static Plan command(Plan plan, String name, List<String> args) throws IOException {
        List<String> flags = new ArrayList<>();
        Optional<Path> quick = QuickStart.prepare("commands", REHEARSAL);
        if (quick.isPresent()) {
            Optional<String> topic = helpTopic(args);
            if (topic.isPresent() && Files.isRegularFile(quick.get().resolve(topic.get() + ".txt"))) {
                return plan.say(Files.readString(quick.get().resolve(topic.get() + ".txt")));
            }
            flags.addAll(ClassArchive.flags(quick.get()));
        }
        if (name.equals("shell") || name.equals("run")) {
            flags.addAll(Jvm.agent(Installation.jar()));
        }
        return plan.words(java(flags, Installation.jar(), MAIN)).words(args);
    }

    /** What the wheel's kernelspec runs: it is written before anyone knows where Java is. */
    private static List<String> kernel() {
        List<String> flags = new ArrayList<>(Jvm.agent(Installation.jar()));
        Optional<Path> quick = QuickStart.prepare("kernel", KernelSpec.REHEARSAL);
        if (quick.isPresent()) {
            flags.addAll(ClassArchive.flags(quick.get()));
        }
        return java(flags, Installation.jar(), KernelSpec.MAIN);
    }

    private static List<String> bench() {
        Path jar = Installation.home().resolve("lib/bench/target/lib/fastmra-bench.jar");
        return java(List.of(), jar, "org.fastmra.bench.Bench");
    }

    private static List<String> java(List<String> flags, Path jar, String main) {
        List<String> command = Jvm.command();
        command.addAll(Installation.properties());
        command.addAll(flags);
        command.addAll(Jvm.userOptions());
        command.addAll(List.of("-cp", jar.toString(), main));
        return command;
    }

    /** Returns the name that the help would be saved under, if help is all that the arguments ask for. */
    private static Optional<String> helpTopic(List<String> args) {
        if (args.size() == 1 && List.of("--help", "-h", "help").contains(args.get(0))) {
            return Optional.of("fastmra");
        }
        boolean asks = args.size() == 2 && List.of("--help", "-h").contains(args.get(1));
        return asks && isName(args.get(0)) ? Optional.of(args.get(0)) : Optional.empty();
    }

    private static boolean isName(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!Character.isLowerCase(word.charAt(i)) && word.charAt(i) != '-') {
                return false;
            }
        }
        return !word.equals("fastmra");
    }

    private static boolean startsTrialCluster(List<String> args) {
        String line = " " + String.join(" ", args) + " ";
        return !line.contains("spark://")
                && (line.startsWith(" bench ") || line.contains(" local-cluster[") || line.contains("=local-cluster["));
    }
}
