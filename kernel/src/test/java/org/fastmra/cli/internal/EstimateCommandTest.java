package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fastmra.cli.internal.Outcome.error;
import static org.fastmra.cli.internal.Outcome.json;
import static org.fastmra.cli.internal.Outcome.numbers;
import static org.fastmra.cli.internal.Outcome.run;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.fastmra.Feedback;
import org.fastmra.Feedback.Progress;
import org.fastmra.data.Estimator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Maps;
import org.fastmra.io.Npy;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands simulate, estimate and demo, at small sizes. */
class EstimateCommandTest {
    private static final String SMALL = "--size 15 --bandlimit 3 --radial 7";

    @TempDir
    static Path data;

    private static Path ball;
    private static Path ballTruth;
    private static Path circle;
    private static Path circleTruth;
    private static double ballSigma;

    @TempDir
    Path folder;

    private Path out;

    @BeforeAll
    static void simulate() {
        ball = data.resolve("ball observations.npy");
        ballTruth = data.resolve("ball.npy");
        circle = data.resolve("circle observations.npy");
        circleTruth = data.resolve("circle.npy");
        ballSigma = json("simulate phantom --snr 2 -n 3000", SMALL, "--out", ball, "--truth", ballTruth)
                .get("sigma")
                .getAsDouble();
        json("simulate circle --sigma 0.5 -n 5000 --out", circle, "--truth", circleTruth);
    }

    @BeforeEach
    void nameOutput() {
        out = folder.resolve("the estimate.npy");
    }

    @Test
    void aSimulationDependsOnItsSeedAndNotOnItsThreads() throws IOException {
        BallSignal truth = Npy.ballSignal(ballTruth);
        assertThat(truth.energy() / (ballSigma * ballSigma * 16 * 7)).isCloseTo(2, withinPercentage(1e-6));
        json("simulate", ballTruth, "--snr 2 -n 3000 --threads 3 --out", out);
        assertThat(Files.mismatch(out, ball)).isEqualTo(-1);
        json("simulate", ballTruth, "--snr 2 -n 3000 --seed 2 --out", out);
        assertThat(Files.mismatch(out, ball)).isNotNegative();
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 0.05",
        "fast-mle, 0.3",
        "regression, 0.3",
        "bispectrum, 0.5",
        "em --init fast-mle --iterations 5, 0.1"
    })
    void everyMethodRecoversAMap(String method, double bound) {
        JsonObject result = json("estimate", ball, "--out", out, "--method " + method);
        assertThat(result.get("method").getAsString()).isEqualTo(method.split(" ")[0]);
        assertThat(result.get("engine").getAsString()).isEqualTo("threads");
        assertThat(result.get("count").getAsLong()).isEqualTo(3000);
        assertThat(result.get("sigma").getAsDouble()).isCloseTo(ballSigma, withinPercentage(2));
        assertThat(result.get("seconds").getAsDouble()).isPositive();
        assertThat(error(out, ballTruth)).isLessThan(bound);
        assertThat(folder.toFile().list()).containsExactly("the estimate.npy");
    }

    @ParameterizedTest
    @CsvSource({"auto", "fast-mle", "regression", "single-pass", "em", "bispectrum"})
    void everyMethodRecoversASignalOnTheCircle(String method) {
        assertThat(json("estimate", circle, "--out", out, "--method", method)
                        .get("method")
                        .getAsString())
                .isEqualTo(method);
        assertThat(error(out, circleTruth)).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMixtureIsSortedIntoAFileForEachClass(boolean isCircle) {
        Path mixture = folder.resolve("mixture.npy");
        Path other = folder.resolve("other.npy");
        json(
                isCircle ? "simulate circle --seed 2" : "simulate phantom:C1:3 " + SMALL,
                "--snr 1 -n 1 --out",
                mixture,
                "--truth",
                other);
        Path first = isCircle ? circleTruth : ballTruth;
        json("simulate", first, "--mix", other, "--snr 4 -n 1500 --out", mixture);

        JsonObject result = json("estimate", mixture, "--out", out, "--classes 2 --symmetry C1 --halves");

        assertThat(result.get("count").getAsLong()).isEqualTo(1500);
        assertThat(result.get("halfResolution").isJsonNull()).isFalse();
        List<Path> files =
                List.of(folder.resolve("the estimate_class001.npy"), folder.resolve("the estimate_class002.npy"));
        for (int kind = 0; kind < 2; kind++) {
            JsonObject entry = result.getAsJsonArray("classes").get(kind).getAsJsonObject();
            assertThat(entry.get("share").getAsDouble()).isBetween(0.45, 0.55);
            assertThat(entry.get("out").getAsString()).isEqualTo(files.get(kind).toString());
        }
        assertThat(files.get(0)).hasSameBinaryContentAs(out);
        for (Path truth : List.of(first, other)) {
            assertThat(Math.min(error(files.get(0), truth), error(files.get(1), truth)))
                    .isLessThan(isCircle ? 0.01 : 0.08);
        }
    }

    private void sameOverSo3(Estimator<BallSignal> estimator, Object... options) {
        run(join(ball, options)).succeeded();
        assertThat(Npy.ballSignal(out))
                .isEqualTo(
                        estimator.fit(Npy.ballObservations(ball).withSigma(0.5)).signal());
    }

    private void sameOverSo2(Estimator<CircleSignal> estimator, Object... options) {
        run(join(circle, options)).succeeded();
        assertThat(Npy.circleSignal(out))
                .isEqualTo(estimator
                        .fit(Npy.circleObservations(circle).withSigma(0.5))
                        .signal());
    }

    private Object[] join(Path input, Object... options) {
        return Stream.concat(
                        Stream.of("estimate", input, "--out", out, "--sigma 0.5 --threads 3 --method"),
                        Stream.of(options))
                .toArray();
    }

    @Test
    void eachOptionReachesItsEstimator() {
        sameOverSo3(So3.fastMle().rotations(60).sweeps(1), "fast-mle --rotations 60 --sweeps 1");
        sameOverSo3(So3.singlePass().grid(8, 3, 4), "single-pass --grid 8,3,4");
        sameOverSo3(So3.regression().grid(8, 3, 4), "regression --grid 8,3,4");
        sameOverSo3(So3.em().seed(7).iterations(2).grid(8, 3, 4), "em --seed 7 --iterations 2 --grid 8,3,4");
        sameOverSo3(
                So3.em().from(So3.fastMle().rotations(60)).iterations(1).rotations(60),
                "em --init fast-mle --iterations 1 --rotations 60");
        sameOverSo3(So3.em().from(Npy.ballSignal(ballTruth)).iterations(1), "em --iterations 1 --init", ballTruth);
        sameOverSo2(So2.fastMle().angles(20).sweeps(2), "fast-mle --rotations 20 --sweeps 2");
        sameOverSo2(So2.regression().angles(20).sweeps(1), "regression --rotations 20 --sweeps 1");
        sameOverSo2(So2.singlePass().angles(20), "single-pass --rotations 20");
        sameOverSo2(So2.em().seed(7).iterations(2).angles(20), "em --seed 7 --iterations 2 --rotations 20");
        sameOverSo2(So2.em().from(So2.bispectrum()).iterations(1), "em --init bispectrum --iterations 1");
        sameOverSo2(
                So2.em().from(Npy.circleSignal(circleTruth)).iterations(1), "em --iterations 1 --init", circleTruth);
    }

    @Test
    void aMapComesOutAndALowerBasisMayBeAskedFor() {
        Path map = folder.resolve("estimate.mrc");
        String em = "--method em --iterations 2 --init phantom --size 15";
        json("estimate", ball, "--out", map, em, "--voxel-size 6.4");
        assertThat(Maps.read(map).voxelSize()).containsExactly(6.4, 6.4, 6.4);
        assertThat(error(map, ballTruth)).isLessThan(0.1);

        json("estimate", ball, "--out", out, em, "--bandlimit 2 --radial 5");
        assertThat(Npy.ballSignal(out).coefficients()).hasDimensions(9, 5);
        assertThat(error(out, ballTruth)).isLessThan(0.1);
        json("estimate", circle, "--out", out, "--bandlimit 3");
        assertThat(Npy.circleSignal(out).bandlimit()).isEqualTo(3);
    }

    @Test
    void optionsThatDoNotSuitTheInputAreWrongUsage() {
        run("estimate", ball, "--out", out, "--init phantom").misused("use --method em");
        run("estimate", ball, "--out", out, "--method em --init phantom --init-lowpass 0")
                .misused("is for particles");
        run("estimate", ball, "--out", out, "--bandlimit 4").misused("the input has only 3");
        run("estimate", ball, "--out", out, "--method em --grid 0,4,4").misused("is 0");
        run("estimate", circle, "--out", out, "--method em --grid 4,4,4").misused("use --rotations");
        run("estimate", circle, "--out", folder.resolve("a.mrc")).misused("ends in .npy");
        run("estimate", ball, "--out", out, "--method em --init", circleTruth).failed("is a signal over SO(2)");
        run("estimate", circleTruth, "--out", out).failed("(6,)", "along the first axis");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aNanIsRefusedWithItsObservationAndTheOldOutputKept() throws IOException {
        Path spoilt = Files.copy(ball, folder.resolve("spoilt.npy"));
        try (RandomAccessFile file = new RandomAccessFile(spoilt.toFile(), "rw")) {
            file.seek(file.length() - 4);
            file.writeInt(-1);
        }
        Files.writeString(out, "old");
        run("estimate", spoilt, "--out", out).failed("spoilt.npy has a NaN value in observation 2999");
        assertThat(out).hasContent("old");
    }

    @Test
    void halvesOnTheCircleFindASignalAndNotNoise() {
        JsonObject found = json("estimate", circle, "--out", out, "--halves");
        assertThat(found.get("halfResolution").getAsDouble()).isEqualTo(5);
        assertThat(numbers(found.get("halfFsc"))).hasSize(5);

        Path noise = folder.resolve("noise.npy");
        json("simulate circle --snr 1e-12 -n 2000 --out", noise);
        assertThat(json("estimate", noise, "--out", out, "--halves")
                        .get("halfResolution")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void halvesGiveAResolutionAndOnPureNoiseSayThatNothingWasFound() {
        JsonObject found = json("estimate", ball, "--out", out, "--halves --size 15 --voxel-size 6");
        assertThat(found.get("method").getAsString()).isEqualTo("auto");
        assertThat(numbers(found.get("halfFsc"))).hasSize(7);
        assertThat(numbers(found.get("halfFsc"))[1]).isGreaterThan(0.99);
        assertThat(found.get("halfResolution").getAsDouble()).isBetween(12.0, 20.0);

        Path noise = folder.resolve("noise.npy");
        json("simulate", ballTruth, "--snr 1e-12 -n 1000 --out", noise);
        assertThat(json("estimate", noise, "--out", out, "--halves")
                        .get("halfResolution")
                        .isJsonNull())
                .isTrue();
        assertThat(run("estimate", noise, "--out", out, "--halves --method fast-mle")
                        .succeeded()
                        .out())
                .contains("nothing was found");
    }

    @Test
    void aStoppedRunResumesToTheSameBytes() throws IOException {
        assertResumes(ball);
    }

    @Test
    void soDoesOneOnParticles() throws IOException {
        assertResumes(
                ParticleSimulator.of(Phantom.create().resize(10)).count(40).write(folder.resolve("particles")));
    }

    private void assertResumes(Path input) throws IOException {
        Object[] command = {"estimate", input, "--out", out, "--method em --iterations 4 --grid 8,4,8"};
        Path checkpoint = Path.of(out + ".checkpoint");
        Feedback stopping = new Feedback() {
            @Override
            public void warn(String message) {}

            @Override
            public Progress begin(String title) {
                return (stage, fraction) -> {
                    if (stage.startsWith("iteration 3")) {
                        throw new CancellationException("Interrupted.");
                    }
                };
            }
        };
        Outcome.run(stopping, new StringWriter(), command).failed("Interrupted.");
        assertThat(checkpoint).exists();
        assertThat(out).doesNotExist();

        assertThat(json(command).get("resumedPasses").getAsInt()).isGreaterThanOrEqualTo(2);
        assertThat(checkpoint).doesNotExist();
        byte[] resumed = Files.readAllBytes(out);
        assertThat(json(command).get("resumedPasses").getAsInt()).isZero();
        assertThat(out).hasBinaryContent(resumed);
    }

    @Test
    void theDemoWritesAnAlignedEstimateThatCompareAgreesWith() {
        Path results = folder.resolve("my/demo");
        JsonObject demo = json("demo --snr 2 -n 3000", SMALL, "--out", results);
        assertThat(demo.keySet())
                .contains("method", "engine", "count", "sigma", "seconds", "error", "fsc", "resolution", "mirrored");
        assertThat(results.toFile().list())
                .containsExactlyInAnyOrder("truth.mrc", "estimate.mrc", "fsc.csv", "figure.png");
        assertThat(demo.get("error").getAsDouble()).isLessThan(0.3);
        assertThat(demo.get("mirrored").getAsBoolean()).isFalse();
        JsonObject again = json(
                "compare", results.resolve("estimate.mrc"), results.resolve("truth.mrc"), "--bandlimit 3 --radial 7");
        assertThat(numbers(again.get("fsc"))).hasSize(7).containsExactly(numbers(demo.get("fsc")), within(0.02));
        assertThat(numbers(again.getAsJsonArray("rotation").get(2))[2]).isGreaterThan(0.999);
    }
}
