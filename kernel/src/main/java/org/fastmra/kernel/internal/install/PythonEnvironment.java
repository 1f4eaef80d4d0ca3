package org.fastmra.kernel.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.io.internal.CacheFolder;
import org.fastmra.io.internal.FileFaults;

/** A private virtual environment in the cache, made once for each set of pinned requirements. */
public final class PythonEnvironment {
    private static final String OLDEST = "3.11";
    private static final String NEW_ENOUGH = "import sys; sys.exit(sys.version_info < (3, 11))";

    private PythonEnvironment() {}

    /** For the build, with the arguments {@code LINK REQUIREMENTS...}: sets up an environment and links to it. */
    public static void main(String[] args) throws IOException {
        Path folder = prepare(Stream.of(args).skip(1).map(Path::of).toList());
        Path link = Path.of(args[0]);
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, folder);
    }

    /** Returns the folder of the environment that has these requirements, which is set up if need be. */
    public static Path prepare(List<Path> requirements) {
        StringBuilder pins = new StringBuilder();
        for (Path file : requirements) {
            try {
                pins.append(Files.readString(file));
            } catch (IOException e) {
                throw FileFaults.cannotRead(file, e);
            }
        }
        Path environment = CacheFolder.folder("python").resolve(Folders.fingerprint(pins.toString()));
        // An environment cannot be renamed into place, as it records its own path; a last file marks it as whole.
        Folders.locked(environment, folder -> {
            Path mark = folder.resolve("complete");
            if (!Files.exists(mark) || !Files.isExecutable(python(folder))) {
                Folders.delete(folder);
                create(folder, requirements);
                Files.createFile(mark);
            }
        });
        return environment;
    }

    /** Returns the Python of the environment that has JupyterLab. */
    static Path withJupyter() {
        return python(prepare(List.of(Installation.lib().resolve("requirements.txt"))));
    }

    public static Path python(Path environment) {
        return Platform.program(environment.resolve(Platform.isWindows() ? "Scripts" : "bin"), "python");
    }

    private static void create(Path folder, List<Path> requirements) {
        Path system = systemPython();
        System.err.println("Setting up Python packages in " + folder + "; this happens once and takes a few minutes.");
        if (!Programs.aloud(List.of(system.toString(), "-m", "venv", folder.toString()))) {
            throw new FastmraException(system + " could not make a virtual environment in " + folder
                    + "; install its venv module (python3-venv on Debian and Ubuntu).");
        }
        List<String> pip = new ArrayList<>(
                List.of(python(folder).toString(), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"));
        requirements.forEach(file -> pip.addAll(List.of("--requirement", file.toString())));
        if (!Programs.aloud(pip)) {
            throw new FastmraException("pip could not install " + requirements.get(0)
                    + ", for the reason above; check the network and run the command again.");
        }
    }

    private static Path systemPython() {
        return Pythons.all()
                .filter(python -> Programs.quietly(new ProcessBuilder(python.toString(), "-c", NEW_ENOUGH)))
                .findFirst()
                .orElseThrow(() -> new FastmraException(
                        "No Python " + OLDEST + " or later is on the PATH; install one, or install JupyterLab."));
    }
}
