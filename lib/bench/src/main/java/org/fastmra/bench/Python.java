package org.fastmra.bench;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fastmra.FastmraException;
import org.fastmra.Feedback;
import org.fastmra.io.internal.CacheFolder;

/** A Python that has NumPy and SciPy, and runs the scripts in {@code src/main/python}. */
record Python(String executable, String versions) {
    private static final Path SCRIPTS = Child.checkout().resolve("lib/bench/src/main/python");

    /** Takes FASTMRA_PYTHON if it is set; else the first that suits of the cache's and the system's; else installs. */
    static Python findOrInstall() {
        String chosen = chosen();
        if (!chosen.isBlank()) {
            return probe(chosen)
                    .orElseThrow(() -> new FastmraException("FASTMRA_PYTHON is " + chosen
                            + ", which cannot import NumPy and SciPy; install them there, or unset it."));
        }
        // A distribution's NumPy may use the reference BLAS, which would flatter any rival.
        return probe(own())
                .or(() ->
                        probe("python3").filter(found -> found.versions().matches("(?i).*(openblas|mkl|accelerate).*")))
                .orElseGet(Python::install);
    }

    /** Returns this Python if it also has these modules of {@code requirements.txt}, and else the cache's, with them. */
    Python with(String... modules) {
        String names = String.join(", ", modules);
        try {
            Child.run(new ProcessBuilder(executable, "-c", "import " + names));
            return this;
        } catch (FastmraException e) {
            if (chosen().isBlank()) {
                return install();
            }
            throw new FastmraException(
                    "FASTMRA_PYTHON is " + executable + ", which cannot import all of " + names
                            + "; install them there, or unset it.",
                    e);
        }
    }

    private static String chosen() {
        return System.getenv().getOrDefault("FASTMRA_PYTHON", "");
    }

    private static Path environment() {
        return CacheFolder.root().resolve("bench/python");
    }

    private static String own() {
        return environment().resolve("bin/python").toString();
    }

    private static Python install() {
        Path environment = environment();
        String executable = own();
        Feedback.current().warn("Installing the baselines' Python packages in " + environment + "; this happens once.");
        Path requirements = SCRIPTS.resolve("requirements.txt");
        Child.run(new ProcessBuilder("python3", "-m", "venv", environment.toString()));
        Child.run(new ProcessBuilder(executable, "-m", "pip", "install", "--quiet", "-r", requirements.toString()));
        return describe(executable);
    }

    private static Optional<Python> probe(String executable) {
        try {
            return Optional.of(describe(executable));
        } catch (FastmraException e) {
            return Optional.empty();
        }
    }

    private static Python describe(String executable) {
        JsonObject versions = new Python(executable, "").run(1, "baseline.py", "versions");
        return new Python(executable, versions.get("text").getAsString());
    }

    /** Runs a script with BLAS on this many threads, and returns the JSON object that it prints. */
    JsonObject run(int threads, String script, Object... arguments) {
        return Child.json(program(threads, script, arguments));
    }

    /** Returns what runs a script with BLAS on this many threads. */
    ProcessBuilder program(int threads, String script, Object... arguments) {
        ProcessBuilder program = new ProcessBuilder(
                Child.words(executable, "-B", SCRIPTS.resolve(script).toString(), List.of(arguments)));
        Map<String, String> environment = program.environment();
        // Where these are set, they hold OpenBLAS to kernels slower than the CPU's best.
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        for (String library : List.of("OPENBLAS_NUM", "OMP_NUM", "MKL_NUM", "VECLIB_MAXIMUM")) {
            environment.put(library + "_THREADS", Integer.toString(threads));
        }
        return program;
    }
}
