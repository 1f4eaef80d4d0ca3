package org.fastmra.kernel.internal.jupyter;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.fastmra.kernel.internal.install.Jvm;
import org.fastmra.kernel.internal.install.Platform;
import org.fastmra.kernel.internal.install.Programs;
import org.fastmra.kernel.internal.session.Session;

/** What a kernelspec runs, with Jupyter's connection file as the first argument. {@code jupyter run} adds others. */
public final class KernelMain {
    /** The process's own standard error, which Jupyter's log shows. */
    static final PrintStream LOG = System.err;

    private static final String PARENT = "JPY_PARENT_PID";

    private KernelMain() {}

    public static void main(String[] args) {
        try {
            if (args.length == 0) {
                throw new IllegalArgumentException("give it a connection file, as Jupyter does");
            }
            endWithParent();
            if (Jvm.hasNewOptions()) {
                System.exit(startAgain(args[0]));
            }
            serve(() -> KernelConnectionProperties.parse(Files.readString(Path.of(args[0]))));
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            LOG.println("fastmra: the kernel could not start: " + e);
            System.exit(1);
        }
    }

    interface Connection {
        KernelConnectionProperties read() throws IOException;
    }

    static Server serve(Connection connection) throws IOException, GeneralSecurityException {
        // The compiler is the slow part, so it starts first, while the sockets are bound and the client connects.
        CompletableFuture<Session> session = CompletableFuture.supplyAsync(
                () -> new Session(System.getenv()), task -> new Thread(task, "start-up").start());
        Server server = new Server(connection.read(), session);
        server.start();
        return server;
    }

    /** A kernelspec cannot pass on a variable that is set later, and a JVM cannot change its own flags. */
    private static int startAgain(String connectionFile) {
        List<String> command = new ArrayList<>(List.of(Jvm.java().toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(Jvm.userOptions());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), KernelMain.class.getName(), connectionFile));
        ProcessBuilder child = new ProcessBuilder(command);
        // Or a child that reads the variable in another encoding would take it for new, and start a third.
        child.environment().remove("FASTMRA_JAVA_OPTS");
        child.environment().put(PARENT, Long.toString(ProcessHandle.current().pid()));
        return Programs.attached(child);
    }

    /** A kernel whose Jupyter was killed would otherwise hold its memory for ever. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private static void endWithParent() {
        String pid = System.getenv().getOrDefault(PARENT, "");
        if (pid.matches("\\d{1,18}")) {
            // On Windows the number is a handle, and Jupyter ends only the process that it started, which may be a
            // shim.
            (Platform.isWindows() ? ProcessHandle.current().parent() : ProcessHandle.of(Long.parseLong(pid)))
                    .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(1)));
        }
    }
}
