package org.fastmra.bench;

import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastmra.kernel.internal.install.PythonEnvironment;
import picocli.CommandLine.Command;

@Command(name = "kernel", description = "The time to the first cell's result, beside stock JJava.")
final class KernelStartBenchmark extends Benchmark {
    @Override
    public void run() {
        // The tests' environment, which has jupyter_client and JJava.
        Path kernel = Child.checkout().resolve("kernel/src");
        Path python = PythonEnvironment.python(PythonEnvironment.prepare(
                List.of(kernel.resolve("main/dist/requirements.txt"), kernel.resolve("test/python/requirements.txt"))));
        Path prefix = session().file("kernel");
        Child.run(new ProcessBuilder(
                Child.words(List.of(Child.checkout().resolve("fastmra"), "install-kernel", "--prefix", prefix))));

        List<JsonObject> ours = new ArrayList<>();
        List<JsonObject> stock = new ArrayList<>();
        for (int repeat = 0; repeat < repeats(); repeat++) {
            ours.add(start(python, prefix, "fastmra"));
            stock.add(start(python, prefix, "java"));
        }
        session()
                .section(
                        "The kernel's start",
                        "Seconds seen by jupyter_client, with the two kernels started in turn on one JDK; median of "
                                + repeats() + ".");
        try (Table table = session().table("step", "fastmra", "JJava", "ratio")) {
            double first = median(ours, "first");
            double stockFirst = median(stock, "first");
            table.row(
                    "launch to first result",
                    first,
                    stockFirst,
                    Target.atMost(1).judge(first / stockFirst));
            double next = median(ours, "next");
            double stockNext = median(stock, "next");
            table.row("next cell", next, stockNext, next / stockNext);
        }
    }

    private static JsonObject start(Path python, Path prefix, String kernel) {
        Path script = Child.checkout().resolve("lib/bench/src/main/python/kernel_start.py");
        ProcessBuilder client = new ProcessBuilder(python.toString(), "-B", script.toString(), kernel);
        client.environment().put("JUPYTER_PATH", prefix.resolve("share/jupyter").toString());
        // JJava takes the first java on the PATH.
        String java = Path.of(System.getProperty("java.home"), "bin").toString();
        client.environment().merge("PATH", java, (others, first) -> first + File.pathSeparator + others);
        return Child.json(client);
    }

    private static double median(List<JsonObject> runs, String step) {
        return Timing.median(
                runs.stream().mapToDouble(run -> run.get(step).getAsDouble()).toArray());
    }
}
