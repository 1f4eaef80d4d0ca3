package org.fastmra.spark.submit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Npy;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways by which users reach Spark, each in a JVM of its own, on the jars that the build has just packaged. */
@Tag("slow")
class FrontEndsIT {
    private static final Path ROOT = Path.of(System.getProperty("fastmra.root"));
    private static final Path SPARK = ROOT.resolve("lib/spark/target/spark");
    private static final String KERNEL =
            ROOT.resolve("kernel/target/lib/fastmra-kernel.jar").toString();
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @TempDir
    private static Path folder;

    private static String observations;
    private static BallSignal expected;

    private record Outcome(String out, String err) {}

    @BeforeAll
    static void simulate() {
        Volume phantom = Phantom.create().resize(15);
        BallSignal signal = BallBasis.of(phantom, 3, 8).expand(phantom);
        Path file = folder.resolve("my observations.npy");
        Npy.write(So3.simulate(signal).snr(1).count(2000), file);
        observations = file.toString();
        expected = So3.fastMle().fit(Npy.ballObservations(file)).signal();
    }

    private static Outcome java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Dfastmra.spark.home=" + SPARK));
        command.addAll(List.of(arguments));
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("XDG_CACHE_HOME", folder.toString());
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(err)).isZero();
        return new Outcome(Files.readString(out), Files.readString(err));
    }

    private static void assertEstimated(Outcome outcome, String file, double tolerance) {
        assertThat(outcome.out()).containsPattern("\"engine\": ?\"spark\"");
        double[][] found = Npy.ballSignal(folder.resolve(file)).coefficients();
        for (int row = 0; row < found.length; row++) {
            assertThat(found[row])
                    .containsExactly(expected.coefficients()[row], within(tolerance * Math.sqrt(expected.energy())));
        }
    }

    @Test
    void sparkSubmitRunsTheJarOnExecutorsThatHaveNothingElse() throws IOException, InterruptedException {
        Outcome outcome = java(
                VECTORS,
                "-cp",
                SPARK.resolve("conf") + File.pathSeparator + SPARK.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[1,2,1024]",
                ROOT.resolve("lib/spark/submit/target/jar/fastmra-submit.jar").toString(),
                "estimate",
                observations,
                "--method=fast-mle",
                "--out=submitted.npy",
                "--json");

        assertEstimated(outcome, "submitted.npy", 1e-6);
        assertThat(outcome.err()).doesNotContain("without SIMD");
    }

    /** This JVM has no Vector API and is its own executor. Scalar and vector code round differently. */
    @Test
    void theCommandLineLoadsSparkOnDemandAndWarnsOfAScalarExecutor() throws IOException, InterruptedException {
        Outcome outcome = java(
                "-jar",
                KERNEL,
                "estimate",
                observations,
                "--method=fast-mle",
                "--spark=local[2]",
                "--out=local.npy",
                "--json");

        assertEstimated(outcome, "local.npy", 1e-3);
        assertThat(outcome.err()).containsOnlyOnce("The Spark executor on 127.0.0.1 runs without SIMD");
    }

    @Test
    void aScriptFitsOnAContextOfItsOwn() throws IOException, InterruptedException {
        Path script = Files.writeString(folder.resolve("own.jsh"), """
                %%jars "%s"
                var conf = new org.apache.spark.SparkConf().setMaster("local[2]").setAppName("mine");
                var context = new org.apache.spark.api.java.JavaSparkContext(conf.set("spark.ui.enabled", "false"));
                var cluster = spark(context);
                var fit = So3.fastMle().fit(Npy.ballObservations(Path.of("my observations.npy")), cluster);
                Npy.write(fit.signal(), Path.of("scripted.npy"));
                System.out.println("{\\"engine\\":\\"" + fit.engine() + "\\"}");
                context.stop();
                """.formatted(SPARK.resolve("jars") + "/*.jar"));

        assertEstimated(java(VECTORS, "-jar", KERNEL, "run", script.toString()), "scripted.npy", 1e-6);
    }

    @Test
    void theProgramsOwnJarsHaveNoSpark() {
        assertThat(ROOT.resolve("kernel/target/lib").toFile().list())
                .contains("fastmra-kernel.jar")
                .noneMatch(name -> name.contains("spark") || name.contains("scala"));
    }
}
