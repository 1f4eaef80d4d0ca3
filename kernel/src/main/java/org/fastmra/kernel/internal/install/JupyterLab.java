package org.fastmra.kernel.internal.install;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.FileFaults;
import org.jspecify.annotations.Nullable;

/** Starts JupyterLab with the kernel registered, on loopback and behind a token whatever the user's settings say. */
public final class JupyterLab {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int FIRST_PORT = 8888;
    private static final int PORTS = 100;
    private static final int TOKEN_BYTES = 24;

    private JupyterLab() {}

    /** Serves {@code folder}, or else the project's notebooks, until it is stopped; returns Jupyter's exit status. */
    public static int serve(@Nullable Path folder, @Nullable Integer port, List<String> options) throws IOException {
        Path root = folder == null ? Notebooks.folder() : folder.toAbsolutePath();
        if (!Files.isDirectory(root)) {
            throw FileFaults.refuse(root, "is not a folder", "name a folder of notebooks with --dir");
        }
        List<String> command = program();
        Path data = KernelSpec.installInCache();

        int chosen = port == null ? freePort() : port;
        command.addAll(List.of("--ServerApp.ip=" + LOOPBACK, "--ServerApp.port=" + chosen));
        command.addAll(List.of("--ServerApp.port_retries=0", "--ServerApp.root_dir=" + root));
        command.add("--MappingKernelManager.default_kernel_name=fastmra");
        if ("root".equals(System.getProperty("user.name")) && !options.contains("--allow-root")) {
            command.add("--allow-root");
        }
        command.addAll(options);

        String token = token();
        ProcessBuilder jupyter = new ProcessBuilder(command);
        prepend(jupyter, "JUPYTER_PATH", data);
        prepend(jupyter, "JUPYTER_CONFIG_PATH", settingsWith(token));
        System.out.println("JupyterLab is starting at http://" + LOOPBACK + ":" + chosen + "/lab?token="
                + URLEncoder.encode(token, StandardCharsets.UTF_8));
        return Programs.attached(jupyter);
    }

    private static List<String> program() {
        return new ArrayList<>(Installation.python()
                .filter(python -> Pythons.has(python, "jupyterlab"))
                .map(JupyterLab::of)
                .or(() -> Programs.find("jupyter-lab").map(own -> List.of(own.toString())))
                .orElseGet(() -> of(PythonEnvironment.withJupyter())));
    }

    private static List<String> of(Path python) {
        return List.of(python.toString(), "-m", "jupyterlab");
    }

    private static String token() {
        String given = System.getenv().getOrDefault("JUPYTER_TOKEN", "");
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        return given.isBlank() ? HexFormat.of().formatHex(random) : given;
    }

    /** The token goes in a folder that only its owner can read: a command line is there for every user to see. */
    private static Path settingsWith(String token) throws IOException {
        Path folder = Files.createTempDirectory("fastmra-jupyter");
        folder.toFile().deleteOnExit();
        String json = new Gson().toJson(Map.of("IdentityProvider", Map.of("token", token)));
        for (String name : List.of("jupyter_server_config.json", "jupyter_lab_config.json")) {
            Files.writeString(folder.resolve(name), json).toFile().deleteOnExit();
        }
        return folder;
    }

    private static void prepend(ProcessBuilder program, String variable, Path folder) {
        program.environment().merge(variable, folder.toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
    }

    private static int freePort() {
        for (int port = FIRST_PORT; port < FIRST_PORT + PORTS; port++) {
            if (isFree(port)) {
                return port;
            }
        }
        throw new FastmraException("The " + PORTS + " ports from " + FIRST_PORT + " are in use; name one with --port.");
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
