package org.fastmra.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;
import org.fastmra.data.Estimate;
import org.fastmra.data.Estimator;
import org.fastmra.data.Observations;
import org.fastmra.data.Simulation;
import org.fastmra.data.internal.Blocks;
import org.fastmra.data.internal.LocalBlocks;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.data.internal.StateTable;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.data.internal.Tally;
import org.fastmra.data.internal.cluster.Engines;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Npy;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.son.SoN;
import org.fastmra.spark.Spark;
import org.fastmra.tomo.Average;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.tomo.Projections;
import org.fastmra.tomo.Subtomograms;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs on a master and two workers on loopback, whose executors are JVMs of their own. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class ClusterTest {
    private static final String MASTER = "local-cluster[2,1,1024]";
    private static final SummingEngine THREADS = SummingEngine.of(Engine.threads());

    private static SparkEngine cluster;

    @BeforeAll
    static void start() {
        cluster = (SparkEngine) Engines.spark(MASTER);
        Jars.ship(cluster.context(), Probe.class);
    }

    @AfterAll
    static void stop() {
        cluster.close();
        assertThatThrownBy(() -> sum(Probe.chunks(9), Probe.plain()))
                .hasMessage("The Spark context on " + MASTER + " has stopped; connect again.");
    }

    private static double[] sum(Source source, Probe probe) {
        return cluster.sum(source, probe, done -> {});
    }

    private static Probe pausing(int millis) {
        return Probe.with(first -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis)));
    }

    @Test
    void executorsSumEachObservationOnce() {
        Source source = Probe.chunks(75);
        double count = source.count();

        double[] sums = sum(source, Probe.plain());

        assertThat(sums).startsWith(count, count * (count - 1) / 2).endsWith(0);
        assertThat(sums[2]).isCloseTo(THREADS.sum(source, Probe.plain(), done -> {})[2], withinPercentage(1e-11));
    }

    @Test
    void statesGoOutAndComeBackInOrderThroughEveryLevelOfTheTree() {
        int chunks = Reduction.FAN_IN + 11;
        Source source = Probe.chunks(chunks);
        StateTable start =
                StateTable.of(1, new Random(1).doubles(source.count()).toArray());
        Tally expected = THREADS.tally(source, new Doubling(start), done -> {});

        Tally tally = cluster.tally(source, new Doubling(start), done -> {});
        double[] packed = cluster.run(new Model(source, new Doubling(start)), new Split(chunks, 1), done -> {});

        assertThat(expected.states().get(1000, 1)).isEqualTo(2 * start.get(1000, 0));
        assertThat(tally.states()).isEqualTo(expected.states());
        assertThat(tally.sums()).containsExactly(source.count());
        assertThat(Tally.unpack(packed, source.count(), 2).states()).isEqualTo(expected.states());
    }

    /** Counts the observations, and gives each its index, if that is odd, and twice its earlier state. */
    private record Doubling(StateTable earlier) implements StatePass {
        @Override
        public int length() {
            return 1;
        }

        @Override
        public int width() {
            return 2;
        }

        @Override
        public int chunkSize() {
            return Probe.CHUNK;
        }

        @Override
        public Worker newWorker(Source.Reader reader) {
            return (first, count, sums, rows) -> {
                sums[0] += count;
                for (int i = 0; i < count; i++) {
                    rows[2 * i] += i % 2 * (first + i);
                    rows[2 * i + 1] += 2 * earlier.get(first + i, 0);
                }
            };
        }
    }

    private static Simulation<BallSignal> simulation() {
        Volume phantom = Phantom.create().resize(15);
        return So3.simulate(BallBasis.of(phantom, 3, 8).expand(phantom))
                .snr(0.5)
                .count(2500);
    }

    static Stream<Estimator<BallSignal>> estimators() {
        return Stream.of(
                So3.fastMle(), So3.fastMle().rotations(200), So3.em().iterations(3), So3.bispectrum(), So3.auto());
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void everyEstimatorAgreesWithThreadsFromASimulationAndFromAFile(
            Estimator<BallSignal> method, @TempDir Path folder) {
        Path file = folder.resolve("my observations.npy");
        Npy.write(simulation(), file);
        for (Observations<BallSignal> data : List.of(simulation(), Npy.ballObservations(file))) {
            int before = broadcasts();

            Estimate<BallSignal> estimate = method.fit(data, cluster);

            assertThat(estimate.engine()).isEqualTo("spark");
            assertThat(broadcasts()).isGreaterThan(before + 1);
            assertAgree(
                    estimate.signal().coefficients(), method.fit(data).signal().coefficients());
        }
    }

    @Test
    void soDoesTheCircle() {
        Observations<CircleSignal> data =
                So2.simulate(So2.randomSignal(3, 1)).noise(1).count(40_000);
        int before = broadcasts();

        CircleSignal estimate = So2.fastMle().fit(data, cluster).signal();

        assertThat(broadcasts()).isGreaterThan(before + 1);
        assertAgree(estimate.coefficients(), So2.fastMle().fit(data).signal().coefficients());
    }

    @Test
    void soDoesSo4() {
        SoN group = SoN.of(4);
        var data = group.simulate(group.randomSignal(2, 9, 1)).noise(1).count(20_000);
        var method = group.fastMle().rotations(200);
        int before = broadcasts();

        double[][] estimate = method.fit(data, cluster).signal().coefficients();

        assertThat(broadcasts()).isGreaterThan(before + 1);
        assertAgree(estimate, method.fit(data).signal().coefficients());
    }

    @Test
    void particlesGiveTheMapAndThePosesOfThreads(@TempDir Path folder) {
        // Fewer would stay on the driver.
        Path star = ParticleSimulator.of(Phantom.create().resize(10))
                .count(1100)
                .snr(0.5)
                .tiltRange(-60, 60)
                .write(folder);
        Subtomograms particles = Subtomograms.read(star).bandlimit(3);
        Estimator<BallSignal> method = So3.em().iterations(3);
        Average expected = particles.average(method, Engine.threads());
        int before = broadcasts();

        Average average = particles.average(method, cluster);

        assertThat(broadcasts()).isGreaterThan(before + 4);
        assertAgree(
                average.estimate().signal().coefficients(),
                expected.estimate().signal().coefficients());
        for (int i = 0; i < 1100; i += 99) {
            assertAgree(average.poses().get(i).matrix(), expected.poses().get(i).matrix());
        }
    }

    @Test
    void projectionsGiveTheMapAndThePosesOfThreads(@TempDir Path folder) {
        Path star = ParticleSimulator.of(Phantom.create().resize(16))
                .projections()
                .count(1100)
                .snr(0.5)
                .write(folder);
        Projections images = Projections.read(star).size(12).symmetry("C1");
        Average expected = images.average(Engine.threads());
        int before = broadcasts();

        Average model = images.average(cluster);

        assertThat(broadcasts()).isGreaterThan(before + 4);
        assertAgree(
                model.estimate().signal().coefficients(),
                expected.estimate().signal().coefficients());
        for (int i = 0; i < 1100; i += 99) {
            assertAgree(model.poses().get(i).matrix(), expected.poses().get(i).matrix());
        }
    }

    @Test
    void blocksAreSentOnceAndReleasedWhenTheyAreClosed() {
        Shipments shipments = new Shipments(cluster.context());
        FloatBuffer outsideTheHeap =
                ByteBuffer.allocateDirect(8).asFloatBuffer().put(1, 7);
        LocalBlocks blocks = new LocalBlocks(List.of(FloatBuffer.allocate(5), outsideTheHeap));
        Blocks sent = shipments.send(blocks);

        assertThat(shipments.send(blocks)).isSameAs(sent);
        assertThat(sent.get(1)).isEqualTo(outsideTheHeap);
        blocks.close();
        assertThatThrownBy(() -> sent.get(1)).hasMessageContaining("destroyed");
    }

    /** Counts broadcasts, this one included, to show that passes went to the executors. */
    private static int broadcasts() {
        return (int) cluster.context().broadcast(0).id();
    }

    private static void assertAgree(double[][] found, double[][] expected) {
        RealMatrix threads = MatrixUtils.createRealMatrix(expected);
        assertThat(MatrixUtils.createRealMatrix(found).subtract(threads).getFrobeniusNorm())
                .isLessThan(1e-6 * threads.getFrobeniusNorm());
    }

    /** Through /proc/self/cwd, the path leads elsewhere in each executor, as one on the driver's own disk would. */
    @Test
    @Timeout(60)
    @EnabledOnOs(OS.LINUX)
    void aFileThatExecutorsCannotSeeIsAClearErrorWithinAMinute() {
        Npy.write(simulation(), Path.of("target/only here.npy"));
        Path file = Path.of("/proc/self/cwd/target/only here.npy");
        Observations<BallSignal> data = Npy.ballObservations(file);

        assertThatThrownBy(() -> So3.fastMle().fit(data, cluster))
                .isInstanceOf(FastmraException.class)
                .hasMessageStartingWith(file + " cannot be seen")
                .hasMessageContaining("a file system that every worker shares");
    }

    @Test
    void aTinyPassStaysOnTheDriver() {
        Source source = Probe.chunks(2);

        assertThat(sum(source, Probe.plain())).endsWith(source.count());
    }

    @Test
    void manyTasksAreReducedOnTheExecutorsInTheSameTree() {
        int chunks = Reduction.FAN_IN + 11;
        Model model = new Model(Probe.chunks(chunks), Probe.plain());

        assertThat(cluster.run(model, new Split(chunks, 1), done -> {}))
                .containsExactly(cluster.run(model, new Split(chunks, 128), done -> {}));
    }

    @Test
    void progressRisesOnTheCallingThread() {
        Source source = Probe.chunks(1500);
        Thread caller = Thread.currentThread();
        List<Long> reports = new ArrayList<>();

        cluster.run(new Model(source, pausing(1)), new Split(1500, 256), done -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            reports.add(done);
        });

        assertThat(reports).isSorted().anyMatch(done -> done > 0 && done < source.count());
    }

    @Test
    void anInterruptCancelsThePassAndFreesTheExecutors(@TempDir Path folder) {
        File running = folder.resolve("running").toFile();
        Probe endless = Probe.with(first -> {
            running.mkdir();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        });

        assertThatThrownBy(() -> cluster.sum(Probe.chunks(1_000_000), endless, done -> {
                    if (running.exists()) {
                        Thread.currentThread().interrupt();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(sum(Probe.chunks(9), Probe.plain()))
                .startsWith(Probe.chunks(9).count());
    }

    @Test
    void aRefusalOnAnExecutorKeepsItsMessage() {
        Probe refusing = Probe.with(first -> {
            if (first == 3 * Probe.CHUNK) {
                throw new FastmraException("Observation 96 is NaN; remove it.");
            }
        });

        assertThatThrownBy(() -> sum(Probe.chunks(9), refusing))
                .isInstanceOf(FastmraException.class)
                .hasMessage("Observation 96 is NaN; remove it.");
    }

    @Test
    void anAdoptedContextOutlivesItsEngine() {
        double[] expected = sum(Probe.chunks(9), Probe.plain());
        for (Engine adopted : List.of(
                Spark.on(cluster.context()), Engines.sparkOn(cluster.context().sc()))) {
            assertThat(SummingEngine.of(adopted).sum(Probe.chunks(9), Probe.plain(), done -> {}))
                    .containsExactly(expected);
            adopted.close();
        }
        assertThat(Spark.connect(MASTER)).isSameAs(cluster);
    }

    /** It runs last, so that no other test waits for the new executor to warm up. */
    @Test
    @Order(Integer.MAX_VALUE)
    void anExecutorKilledInTheMiddleOfAPassChangesNoBit(@TempDir Path folder) {
        Source source = Probe.chunks(1500);
        double[] undisturbed = sum(source, Probe.plain());
        File killed = folder.resolve("killed").toFile();
        Probe deadly = Probe.with(first -> {
            if (first == 900 * Probe.CHUNK && killed.mkdir()) {
                Runtime.getRuntime().halt(137);
            }
        });

        assertThat(sum(source, deadly)).containsExactly(undisturbed);
        assertThat(killed).exists();
    }
}
