package org.fastmra.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Heard;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class CheckpointTest {
    private static final int PASSES = 8;
    private static final Source DATA = new Ramp(1000, 0);
    private static final int HEADER_BYTES = 23;
    private static final int ENTRY_BYTES = 32 + 4 + 3 * 8 + 4;

    @RegisterExtension
    final Heard heard = new Heard();

    private Path file;

    @BeforeEach
    void nameTheFile(@TempDir Path folder) {
        file = folder.resolve("my run.checkpoint");
    }

    /** A chaotic iteration: each pass is made from the last one's sums, so one wrong bit changes the result. */
    private static double fit(Engine engine, Source data, double start, IntConsumer duringPass) {
        double frequency = start;
        for (int i = 0; i < PASSES; i++) {
            int pass = i;
            double[] sums = SummingEngine.of(engine).sum(data, new Waves(frequency), done -> duringPass.accept(pass));
            frequency = sums[2] % 1;
            // Callers own the array: Run divides it in place.
            Arrays.fill(sums, 0);
        }
        return frequency;
    }

    /** Runs the fit on the checkpoint, checks it against a plain run, and returns the passes that were replayed. */
    private int resume(Source data, double start) {
        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(3))) {
            assertThat(fit(checkpoint, data, start, pass -> {}))
                    .isEqualTo(fit(Engine.threads(1), data, start, pass -> {}));
            return checkpoint.replayedPasses();
        }
    }

    /** The run that is killed: it hangs in its sixth pass. */
    public static void main(String[] arguments) {
        fit(Checkpoint.open(Path.of(arguments[0]), Engine.threads(2)), DATA, 0.37, pass -> {
            if (pass == 5) {
                System.out.println("hanging");
                while (!Thread.interrupted()) {
                    LockSupport.park();
                }
            }
        });
    }

    @Test
    void resumesAKilledJvmWithTheSameBits() throws IOException, InterruptedException {
        Process victim = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(victim.inputReader().readLine()).isEqualTo("hanging");
            assertThatThrownBy(() -> Checkpoint.open(file, Engine.threads()))
                    .hasMessageEndingWith("is in use by another run; wait for it, or name another file.");
        } finally {
            victim.destroyForcibly().waitFor();
        }

        assertThat(resume(DATA, 0.37)).isEqualTo(5);
        assertThat(heard.warnings).containsOnlyOnce("Resuming from the checkpoint " + file + ".");
        assertThat(resume(DATA, 0.37)).isEqualTo(PASSES);
    }

    @Test
    void neverUsesAndNeverDropsThePassesOfOtherDataOrSettings() {
        assertThat(resume(DATA, 0.37)).isZero();
        assertThat(resume(new Ramp(1000, 1), 0.37)).isZero();
        assertThat(resume(new Ramp(999, 0), 0.37)).isZero();
        assertThat(resume(new Ramp(2000, 0).slice(1000, 1000), 0.37)).isZero();
        assertThat(resume(DATA, 0.38)).isZero();
        assertThat(heard.warnings).noneMatch(notice -> notice.startsWith("Resuming"));
        assertThat(resume(DATA, 0.37)).isEqualTo(PASSES);
    }

    @Test
    void saysOnceThatItStartsAgainOnlyIfTheFileHeldOtherPasses() throws IOException {
        resume(DATA, 0.37);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), HEADER_BYTES + ENTRY_BYTES));
        resume(DATA, 0.37);
        assertThat(heard.warnings).noneMatch(notice -> notice.contains("another build"));

        resume(DATA, 0.38);
        assertThat(heard.warnings)
                .filteredOn(notice -> notice.contains("another build"))
                .singleElement()
                .asString()
                .contains(file.toString(), "from the start");
    }

    @Test
    void keepsEveryWholeEntryWhereverTheFileIsTorn() throws IOException {
        resume(DATA, 0.37);
        byte[] whole = Files.readAllBytes(file);
        assertThat(whole).hasSize(HEADER_BYTES + PASSES * ENTRY_BYTES);
        for (int length = 0; length < whole.length; length += length < HEADER_BYTES + ENTRY_BYTES ? 1 : 37) {
            Files.write(file, Arrays.copyOf(whole, length));

            assertThat(resume(DATA, 0.37)).isEqualTo(Math.max(length - HEADER_BYTES, 0) / ENTRY_BYTES);
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void runsADamagedPassAgain() throws IOException {
        resume(DATA, 0.37);
        byte[] whole = Files.readAllBytes(file);
        for (int offset = 0; offset < ENTRY_BYTES; offset++) {
            byte[] damaged = whole.clone();
            damaged[HEADER_BYTES + 6 * ENTRY_BYTES + offset] ^= (byte) 0xc1;
            Files.write(file, damaged);

            assertThat(resume(DATA, 0.37)).isEqualTo(6);
        }
    }

    @Test
    void goesOnAfterAnInterrupt() {
        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads())) {
            assertThatThrownBy(() -> fit(
                            checkpoint,
                            DATA,
                            0.37,
                            pass -> Thread.currentThread().interrupt()))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            fit(checkpoint, DATA, 0.37, pass -> {});
        }
        assertThat(resume(DATA, 0.37)).isEqualTo(PASSES);
    }

    static Stream<Estimator<BallSignal>> estimators() {
        return Stream.of(So3.auto(), So3.fastMle().rotations(100), So3.em().iterations(5));
    }

    /** This fails if a pass holds anything that differs between runs, or if a fit relies on a pass's side effects. */
    @ParameterizedTest
    @MethodSource("estimators")
    void aRealFitResumesFromPartOfItsJournal(Estimator<BallSignal> method) throws IOException {
        Volume phantom = Phantom.create().resize(15);
        BallSignal truth = BallBasis.of(phantom, 4, 9).expand(phantom);
        Observations<BallSignal> data = So3.simulate(truth).snr(0.5).count(600).withUnknownSigma();
        double[][] whole;
        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads())) {
            whole = method.fit(data, checkpoint).signal().coefficients();
        }
        byte[] journal = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(journal, journal.length * 3 / 4));

        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(3))) {
            assertThat(method.fit(data, checkpoint).signal().coefficients()).isDeepEqualTo(whole);
            assertThat(checkpoint.replayedPasses()).isGreaterThan(1);
        }
        assertThat(file).hasBinaryContent(journal);
    }

    @Test
    void leavesAForeignFileAsItWas() throws IOException {
        for (String text : List.of("x", "A thesis, and its only copy.")) {
            Files.writeString(file, text);

            assertThatThrownBy(() -> Checkpoint.open(file, Engine.threads()))
                    .isInstanceOf(FastmraException.class)
                    .hasMessage(file + " is not a fastmra checkpoint; move it away, or name another file.");
            assertThat(file).hasContent(text);
        }
    }

    @Test
    void leavesAnotherVersionAsItWas() throws IOException {
        resume(DATA, 0.37);
        byte[] newer = Files.readAllBytes(file);
        newer[HEADER_BYTES - 1] = 2;
        Files.write(file, newer);

        assertThatThrownBy(() -> Checkpoint.open(file, Engine.threads()))
                .hasMessageContaining("has format version 2, but this fastmra reads version 1");
        assertThat(file).hasBinaryContent(newer);
    }

    @Test
    void refusesAPlaceThatItCannotWriteTo() {
        Path lost = file.resolve("run.checkpoint");

        assertThatThrownBy(() -> Checkpoint.open(lost, Engine.threads()))
                .isInstanceOf(FastmraException.class)
                .hasMessageStartingWith("Cannot open the checkpoint " + lost)
                .hasMessageEndingWith("name a file in a folder that you can write to.");
    }

    @Test
    void leavesNoFileWhenDeletedOrUnused() {
        Checkpoint.open(file, Engine.threads()).close();
        assertThat(file).doesNotExist();

        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads())) {
            fit(checkpoint, DATA, 0.37, pass -> {});
            assertThat(checkpoint.name()).isEqualTo("threads");
            checkpoint.delete();
            assertThatThrownBy(() -> fit(checkpoint, DATA, 0.37, pass -> {}))
                    .hasMessageEndingWith("is closed; open it again.");
        }
        assertThat(file).doesNotExist();
    }
}
