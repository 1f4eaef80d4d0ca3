package org.fastmra.tomo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.data.internal.Tally;
import org.fastmra.data.internal.ThreadEngine;
import org.fastmra.harmonics.Rotation;
import org.fastmra.io.Heard;
import org.fastmra.so3.So3;
import org.fastmra.volume.Phantom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ResumeTest {
    @RegisterExtension
    final Heard heard = new Heard();

    /** Counts passes, and hangs at the start of pass number {@code last}. */
    private record Counting(ThreadEngine local, AtomicInteger passes, int last) implements SummingEngine {
        Counting(int threads, int last) {
            this(new ThreadEngine(threads), new AtomicInteger(), last);
        }

        @Override
        public String name() {
            return local.name();
        }

        @Override
        public Tally tally(Source source, StatePass pass, LongConsumer done) {
            if (passes.getAndIncrement() == last) {
                System.out.println("hanging");
                while (!Thread.interrupted()) {
                    LockSupport.park();
                }
            }
            return local.tally(source, pass, done);
        }
    }

    private static ParticleSimulator simulator() {
        return ParticleSimulator.of(Phantom.create().resize(12))
                .count(100)
                .snr(0.5)
                .tiltRange(-60, 60);
    }

    private static Average average(Path star, Engine engine) {
        return Subtomograms.read(star).bandlimit(4).average(So3.auto(), engine);
    }

    /** The run that is killed. */
    public static void main(String[] arguments) {
        Engine hanging = new Counting(2, Integer.parseInt(arguments[2]));
        average(Path.of(arguments[0]), Checkpoint.open(Path.of(arguments[1]), hanging));
    }

    private static void runAndKill(Path star, Path checkpoint, int passes) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The same kernels, since the scalar ones round differently.
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ResumeTest.class.getName()));
        command.addAll(List.of(star.toString(), checkpoint.toString(), Integer.toString(passes)));
        Process victim = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(victim.inputReader().readLine()).isEqualTo("hanging");
        } finally {
            victim.destroyForcibly().waitFor();
        }
    }

    private static double[][][] matrices(List<Rotation> poses) {
        return poses.stream().map(Rotation::matrix).toArray(double[][][]::new);
    }

    @Test
    void anAverageThatIsKilledHalfWayResumesToTheSameBits(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path star = simulator().write(folder);
        Path file = folder.resolve("average.checkpoint");
        Counting undisturbed = new Counting(1, -1);
        Average expected = average(star, undisturbed);
        int half = undisturbed.passes().get() / 2;
        runAndKill(star, file, half);

        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(3))) {
            Average resumed = average(star, checkpoint);

            assertThat(checkpoint.replayedPasses()).isPositive().isGreaterThanOrEqualTo(half);
            assertThat(resumed.map()).isEqualTo(expected.map());
            assertThat(matrices(resumed.poses())).isDeepEqualTo(matrices(expected.poses()));
        }
    }

    @Test
    void aReconstructionTakesOnlyTheThreadsOfACheckpoint(@TempDir Path folder) {
        simulator().write(folder);
        Subtomograms particles = Subtomograms.read(folder.resolve("truth.star"));
        Path file = folder.resolve("map.checkpoint");

        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(3))) {
            assertThat(particles.reconstruct("C1", checkpoint).map())
                    .isEqualTo(particles.reconstruct().map());
        }
        assertThat(file).doesNotExist();
    }
}
