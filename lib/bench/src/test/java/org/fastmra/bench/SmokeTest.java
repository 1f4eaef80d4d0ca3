package org.fastmra.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fastmra.bench.jmh.Workload;
import org.fastmra.internal.simd.Kernels;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs each benchmark at a size too small to mean anything, to see that all its rows come out. */
@Timeout(600)
@Tag("slow")
class SmokeTest {
    /** Returns the rows that were judged against a target. */
    private static List<String> judgedRows(String command) {
        StringWriter report = new StringWriter();

        assertThat(Bench.run(new PrintWriter(report), command.split(" ", -1))).isZero();

        assertThat(report.toString()).contains(" cores, ").doesNotContain("NaN", "Infinity");
        return report.toString()
                .lines()
                .filter(line -> line.startsWith("| ") && line.matches(".*: (met|\\*\\*missed\\*\\*)\\).*"))
                .toList();
    }

    private static void assumeNumpy() {
        assumeTrue(
                Files.isExecutable(Path.of(System.getenv().getOrDefault("FASTMRA_PYTHON", "missing"))),
                "mvn verify makes the Python environment; mvn test does not.");
    }

    @Test
    void denseAndSeparableShareOneRunOfNumpy() {
        assumeNumpy();

        List<String> rows = judgedRows("dense -n 200 separable -n 200");

        assertThat(rows).hasSize(2 + 4 + 2 + 5);
        assertThat(rows.get(0)).startsWith("| fast MLE, `--rotations 2500` | phantom | 200 |");
        assertThat(rows.get(4)).startsWith("| EM iteration, `--grid 20,10,20` | phantom | 200 |");
        int numpySeconds = 5;
        assertThat(rows.get(2).split("\\|", -1)[numpySeconds])
                .isEqualTo(rows.get(0).split("\\|", -1)[numpySeconds]);
        // On the same grid, the second baseline and fastmra have the same error.
        String[] separable = rows.get(5).split("\\|", -1);
        assertThat(Double.parseDouble(separable[numpySeconds + 3]))
                .isCloseTo(Double.parseDouble(separable[numpySeconds + 4]), withinPercentage(0.5));
    }

    @Test
    void accuracy() {
        assumeNumpy();

        assertThat(judgedRows("accuracy -n 200 --phantoms C4,C3 --only C3")).hasSize(1 + 2 + 1 + 2 + 1);
    }

    /** NumPy has its own harmonics, so this also checks the documented basis. */
    @Test
    void soN() {
        assumeNumpy();

        List<String> rows = judgedRows("son -n 5000 --dimensions 4");

        assertThat(rows).singleElement().asString().startsWith("| SO(4) | 5,000 |");
        String[] cells = rows.get(0).split("\\|", -1);
        double ours = Double.parseDouble(cells[7].strip().split(" ", -1)[0]);
        assertThat(Double.parseDouble(cells[6])).isLessThan(0.4).isCloseTo(ours, withinPercentage(10));
    }

    @Test
    void projections() {
        List<String> rows = judgedRows("projections -n 200 --only C4 --seeds 1 --snrs 0.1 --box 32 --no-numpy");

        assertThat(rows).hasSize(RelionImages.isInstalled() ? 3 : 2);
        assertThat(rows.get(0)).startsWith("| C4 phantom 1 | 0.1 |");
        assertThat(rows.get(rows.size() - 1)).startsWith("| 2,000 |");
    }

    @Test
    void kernels() {
        assertThat(judgedRows("kernels --rows exp --millis 10 --threads 1 --jvm-flag=-XX:MaxVectorSize=16"))
                .singleElement()
                .asString()
                .startsWith("| `exp` | 400 rows |");
    }

    @Test
    void everyKernelsWorkloadRuns() {
        assertThat(Workload.ALL).allSatisfy(workload -> workload.setUp().get().run());
        assertThat(Workload.ALL)
                .extracting(Workload::kernel)
                .containsAll(Stream.of(Kernels.class.getMethods())
                        .map(Method::getName)
                        .filter(name -> !name.equals("tile"))
                        .toList());
    }

    @Test
    void spark() {
        assumeTrue(
                Files.exists(Path.of(System.getProperty("fastmra.spark.home"), "fastmra-spark.jar")),
                "mvn verify packages the Spark engine; mvn test does not.");

        assertThat(judgedRows("spark -n 1500 --threads 2 --master local[2]"))
                .singleElement()
                .asString()
                .endsWith("(≤ 0.000001: met) |");
    }
}
