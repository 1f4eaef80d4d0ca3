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
        String chosen = System.getenv().getOrDefault("FASTMRA_PYTHON", "");
        if (!chosen.isBlank()) {
            return probe(chosen)
                    .orElseThrow(() -> new FastmraException("FASTMRA_PYTHON is " + chosen
                            + ", which cannot import NumPy and SciPy; install them there, or unset it."));
        }
        Path environment = CacheFolder.root().resolve("bench/python");
        String own = environment.resolve("bin/python").toString();
        // A distribution's NumPy may use the reference BLAS, which would flatter any rival.
        return probe(own)
                .or(() ->
                        probe("python3").filter(found -> found.versions().matches("(?i).*(openblas|mkl|accelerate).*")))
                .orElseGet(() -> install(environment, own));
    }

    private static Python install(Path environment, String executable) {
        Feedback.current().warn("Installing NumPy and SciPy in " + environment + "; this happens once.");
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
        ProcessBuilder program = new ProcessBuilder(
                Child.words(executable, "-B", SCRIPTS.resolve(script).toString(), List.of(arguments)));
        Map<String, String> environment = program.environment();
        // Where these are set, they hold OpenBLAS to kernels slower than the CPU's best.
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        for (String library : List.of("OPENBLAS_NUM", "OMP_NUM", "MKL_NUM", "VECLIB_MAXIMUM")) {
            environment.put(library + "_THREADS", Integer.toString(threads));
        }
        return Child.json(program);
    }
}
