package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fastmra.cli.internal.Outcome.json;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.fastmra.harmonics.internal.WignerRepresentation;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.npy.NpyWriter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files pass between the commands and NumPy, mrcfile and mra_numpy.py, which shows that the conventions agree. */
class NumPyIT {
    private static final String BASIS = "--size 15 --bandlimit 4 --radial 9";

    private static Process python;
    private static Writer steps;
    private static BufferedReader answers;

    @TempDir
    Path folder;

    @BeforeAll
    static void startPython() throws IOException {
        Path peer = Path.of(System.getProperty("fastmra.root"), "kernel/src/test/python/numpy_peer.py");
        python = new ProcessBuilder(System.getProperty("fastmra.python"), "-B", peer.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        steps = python.outputWriter();
        answers = python.inputReader();
    }

    @AfterAll
    static void stopPython() {
        python.destroy();
    }

    private void numpy(String step) throws IOException {
        steps.write(step + " " + folder + "\n");
        steps.flush();
        assertThat(answers.readLine()).as(step).isEqualTo("ok");
    }

    private Path file(String name) {
        return folder.resolve(name);
    }

    private void simulate() {
        json("convert phantom", file("map.mrc"));
        json(
                "simulate",
                file("map.mrc"),
                BASIS,
                "--snr 1 -n 3000 --out",
                file("observations.npy"),
                "--truth",
                file("signal.npy"));
    }

    @Test
    void aMapAndItsMirrorImageObservedByNumPyComeBackWithTheirOwnHands() throws IOException {
        json("convert phantom", file("map.mrc"));
        numpy("simulate");
        for (String hand : List.of("map", "mirror")) {
            Path estimate = file(hand + "-estimate.npy");
            json(
                    "estimate",
                    file(hand + "-observations.npy"),
                    "--out",
                    estimate,
                    "--method em --init fast-mle --iterations 4");
            JsonObject score = json("compare", estimate, file("map.mrc"), "--size 15");
            assertThat(score.get("mirrored").getAsBoolean()).isEqualTo(hand.equals("mirror"));
        }
        numpy("check_hands");
    }

    @Test
    void numPyEstimatesFromOurObservationsAndScoresAsWeDo() throws IOException {
        simulate();
        numpy("estimate");
        double theirs = Npy.ballSignal(file("error.npy")).coefficients()[0][0];
        assertThat(Outcome.error(file("estimate.npy"), file("signal.npy")))
                .isLessThan(0.2)
                .isCloseTo(theirs, within(1e-4));
    }

    @Test
    void oneEmStepEqualsNumPysOnTheSameRotations() throws IOException {
        simulate();
        NpyWriter.matrix(
                WignerRepresentation.rotations(300).stream()
                        .map(rotation -> new double[] {rotation.alpha(), rotation.beta(), rotation.gamma()})
                        .toArray(double[][]::new),
                file("euler.npy"));
        String step = "--method em --iterations 1 --rotations 300 --sigma 3 --init";
        json("estimate", file("observations.npy"), step, file("signal.npy"), "--out", file("estimate.npy"));
        numpy("em_step");
    }

    @Test
    void anEstimateOnTheCircleHasTheFormOfOneRow() throws IOException {
        numpy("simulate_circle");
        for (String form : List.of("complex", "11", "12")) {
            Path estimate = file(form + "-estimate.npy");
            JsonObject result = json("estimate", file(form + ".npy"), "--out", estimate, "--method auto");
            assertThat(result.get("sigma").getAsDouble()).isCloseTo(0.5, within(0.02));
            assertThat(Outcome.error(estimate, file("complex-signal.npy"))).isLessThan(1e-3);
        }
        json("estimate", file("12.npy"), "--out", file("12-estimate.npy"), "--method fast-mle --bandlimit 3");
        numpy("check_circle");
    }

    @Test
    void whatWeWriteIsValidAndLoads() throws IOException {
        numpy("write_volumes");
        for (String name : List.of("out.mrc", "out.map.gz", "out.npy")) {
            json("convert", file("half.mrc"), file(name));
        }
        json("convert", file("version3.npy"), file("plain.mrc"));
        json("convert", file("stack.npy"), file("stack.mrc"));
        json("convert phantom", file("phantom.mrc"), "--size 31");
        numpy("check_volumes");
    }
}
