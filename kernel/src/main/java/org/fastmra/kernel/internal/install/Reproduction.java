package org.fastmra.kernel.internal.install;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.io.internal.FileFaults;
import org.fastmra.notebook.Scale;

/** Executes notebooks with no browser: registers the kernel, finds a Python, and hands over to reproduce.py. */
public final class Reproduction {
    private static final String EXTENSION = ".ipynb";

    private Reproduction() {}

    /** Returns the notebook that each name is the path of, or the project's that start with it; all for no names. */
    public static List<Path> select(List<String> names) {
        // Ours stay bare names until all are known, as their folder may have to be made.
        List<Path> chosen = new ArrayList<>();
        for (String name : names.isEmpty() ? List.of("") : names) {
            if (name.endsWith(EXTENSION) && Files.isRegularFile(Path.of(name))) {
                chosen.add(Path.of(name).toAbsolutePath().normalize());
            } else if (!chosen.addAll(Notebooks.names().stream()
                    .filter(ours -> ours.startsWith(name))
                    .map(Path::of)
                    .toList())) {
                throw new IllegalArgumentException("No notebook is named \"" + name
                        + "\"; give a file, or the start of one of " + Notebooks.names() + ".");
            }
        }
        Path folder = chosen.stream().allMatch(Path::isAbsolute) ? Path.of("") : Notebooks.folder();
        return chosen.stream().map(folder::resolve).distinct().toList();
    }

    /** Returns the exit status: 1 if any notebook failed. */
    public static int run(List<Path> notebooks, Scale scale, Path out, boolean inPlace) {
        Path folder = AtomicFiles.createFolder(out).toAbsolutePath();
        AtomicFiles.checkWritable(folder.resolve("figure.png"));
        List<String> files = new ArrayList<>();
        for (Path notebook : notebooks) {
            Path target = inPlace ? notebook : folder.resolve(nameOf(notebook));
            if (!inPlace) {
                AtomicFiles.checkDistinct(target, notebook);
            }
            if (files.contains(target.toString())) {
                throw FileFaults.refuse(target, "would be written for two notebooks", "run them into separate folders");
            }
            AtomicFiles.checkWritable(target);
            files.addAll(List.of(notebook.toString(), target.toString()));
        }
        Path data = KernelSpec.installInCache();

        ProcessBuilder python = new ProcessBuilder(
                python().toString(), Installation.lib().resolve("reproduce.py").toString());
        python.command().addAll(files);
        Map<String, String> environment = python.environment();
        environment.merge("JUPYTER_PATH", data.toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
        environment.put("FASTMRA_SCALE", scale.toString());
        environment.put("FASTMRA_FIGURES", folder.toString());
        // The kernel runs in the notebook's folder, where a relative path would mean something else.
        for (String name : List.of("FASTMRA_MAPS", "XDG_CACHE_HOME")) {
            environment.computeIfPresent(
                    name,
                    (key, path) -> path.isBlank()
                            ? path
                            : Path.of(path).toAbsolutePath().normalize().toString());
        }
        System.err.println("Running at " + scale + " scale; figures and tables go to " + out + ".");
        return Programs.attached(python);
    }

    private static Path python() {
        return Pythons.all()
                .filter(python -> Pythons.has(python, "nbclient"))
                .findFirst()
                .orElseGet(PythonEnvironment::withJupyter);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
