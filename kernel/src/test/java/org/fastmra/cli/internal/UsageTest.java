package org.fastmra.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastmra.cli.internal.Outcome.run;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.fastmra.Feedback;
import org.fastmra.cli.internal.command.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that are found before any file is opened, the help, and how progress and failures are shown. */
class UsageTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "estimat a.npy | Unknown command 'estimat'; did you mean estimate?",
                "demo --methd em | Unknown option '--methd'; did you mean --method?",
                "info a b | Unknown argument 'b'",
                "estimate a.npy | Missing required option: '--out=FILE'",
                "demo --method ml | use auto, fast-mle, regression, em, bispectrum or single-pass",
                "demo --method auto --rotations 9 | use --method fast-mle, regression, em or single-pass",
                "demo --method bispectrum --grid 4,4,4 | use --method fast-mle, regression, em or single-pass",
                "demo --method em --sweeps 1 | --sweeps is not used by the method em",
                "demo --method fast-mle --iterations 3 | leave it out, or use --method em.",
                "estimate a.npy --out b.npy --method regression --init random | use --method em.",
                "estimate a.npy --out b.npy --seed 2 | used only by --method em",
                "estimate a.star --out b.mrc --init random | use --method em.",
                "estimate a.star --out b.mrc --iterations 3 | Projections take no other method.",
                "demo --method em --init em | from itself",
                "demo --method em --init fastmle | no method and no file",
                "demo --seed x | it is x; use a whole number.",
                "demo --snr 1e-300 | from 1e-30 to 1e30",
                "demo --method em --rotations 9 --grid 4,4,4 | give only one",
                "demo --method em --grid 4,4 | give three counts, like 20,10,20",
                "demo --threads 2 --spark local | --threads is not used with --spark",
                "demo --threads 0 | from 1 to 4,096",
                "demo --snr 0,02 | write it like 0.02 or 1/50",
                "demo --snr 1/0 | positive and finite",
                "estimate a.npy --out b.npy --sigma 0 | must be positive and finite, not 0",
                "estimate a.npy --out b.npy --sigma -1 | must be positive and finite, not -1",
                "estimate a.npy --out b.npy --sigma NaN | is not a number",
                "demo -n 0 | use a whole number from 1",
                "demo -n 2.5 | use a whole number",
                "demo -n 50.000 | use a whole number",
                "demo -n 3 --halves | 4 or more",
                "demo --bandlimit 65 | from 1 to 64",
                "demo --radial 257 | from 1 to 256",
                "demo --size 2049 | from 2 to 1,024",
                "simulate phantom -n 5 --out a.npy | either --snr",
                "simulate phantom -n 5 --out a.npy --snr 1 --sigma 1 | either --snr"
            })
    void wrongUsageSaysWhatToDo(String command, String message) {
        run(command).misused(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"50000", "50,000", "50_000", "5e4", "0.5E5"})
    void aCountHasSeveralSpellings(String text) {
        assertThat(new Numbers.Count().convert(text)).isEqualTo(50_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "simulate", "estimate", "compare", "info", "convert"})
    void everyCommandHasHelpWithExamples(String command) {
        assertThat(run("--help").succeeded().out()).contains("  " + command + " ");
        Outcome help = run(command, "--help").succeeded();
        assertThat(help.out()).contains("Usage: fastmra " + command, "--json", "Examples:\n  fastmra " + command);
        assertThat(run("help", command)).isEqualTo(help);
    }

    @Test
    void noCommandIsWrongUsageAndTheVersionIsNot() {
        run().misused("Commands:");
        assertThat(run("--version").succeeded().out()).startsWith("fastmra ");
    }

    @Test
    void runningOutOfMemorySaysHowToGiveMore() {
        StringWriter err = new StringWriter();
        assertThat(Failures.report(new OutOfMemoryError("Java heap space"), new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString()).hasLineCount(1).contains("Java heap of", "FASTMRA_JAVA_OPTS=-Xmx");
    }

    @Test
    void aLogGetsFewAndWholeLines() {
        StringWriter err = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        try (Feedback.Progress progress = new LogFeedback(new PrintWriter(err), nanos::get).begin("EM")) {
            for (int tenth = 0; tenth < 2000; tenth++) {
                nanos.set(tenth * 100_000_000L);
                progress.update("iteration 1", tenth / 2000.0);
            }
        }
        assertThat(err.toString().lines())
                .hasSize(8)
                .startsWith("EM: iteration 1, 1%, 2 s")
                .endsWith("EM: iteration 1, 92%, 184 s");
    }

    @Test
    void aTerminalGetsABarThatIsWipedForWarningsAndAtTheEnd() throws InterruptedException {
        StringWriter err = new StringWriter();
        Feedback feedback = new BarFeedback(new PrintWriter(err));
        try (Feedback.Progress progress = feedback.begin("EM")) {
            for (int tries = 0; tries < 1000 && !err.toString().contains("50%"); tries++) {
                progress.update("iteration 2", 0.5);
                Thread.sleep(20);
            }
            feedback.warn("Look out.");
        }
        assertThat(err.toString())
                .containsPattern("\rEM +50% .*iteration 2")
                .contains("\r\u001b[KWarning: Look out.\n")
                .endsWith("\r\u001b[K")
                .doesNotContain("50/100");
    }
}
