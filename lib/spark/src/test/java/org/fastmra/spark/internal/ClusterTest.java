package org.fastmra.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.Engines;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.spark.Spark;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs on a master and two workers on loopback, whose executors are JVMs of their own. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final String MASTER = "local-cluster[2,1,1024]";
    private static final SummingEngine THREADS = SummingEngine.of(Engine.threads());

    private static SparkEngine cluster;

    @BeforeAll
    static void start() {
        System.setProperty("spark.fastmra.timeout", "240s");
        cluster = (SparkEngine) Engines.spark(MASTER);
        Jars.ship(cluster.context(), Probe.class);
    }

    @AfterAll
    static void stop() {
        System.clearProperty("spark.fastmra.timeout");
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
    void aTinyPassStaysOnTheDriver() {
        Source source = Probe.chunks(2);

        assertThat(sum(source, Probe.plain())).endsWith(source.count());
    }

    @Test
    void manyTasksAreReducedOnTheExecutorsInTheSameTree() {
        Source source = Probe.chunks(256L * Reduction.FAN_IN + 700);
        long chunks = (source.count() + Probe.CHUNK - 1) / Probe.CHUNK;
        assertThat(Split.of(chunks, 2).tasks()).isGreaterThan(Reduction.FAN_IN);
        PairwiseSum expected = new PairwiseSum();
        var worker = Probe.plain().newWorker(source.open());
        for (long first = 0; first < source.count(); first += Probe.CHUNK) {
            double[] term = new double[4];
            worker.add(first, (int) Math.min(Probe.CHUNK, source.count() - first), term);
            expected.add(term);
        }

        assertThat(sum(source, Probe.plain())[2]).isEqualTo(expected.total()[2]);
    }

    @Test
    void progressRisesOnTheCallingThread() {
        Source source = Probe.chunks(1500);
        Thread caller = Thread.currentThread();
        List<Long> reports = new ArrayList<>();

        cluster.sum(source, pausing(1), done -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            reports.add(done);
        });

        assertThat(reports).isSorted().endsWith(source.count()).anyMatch(done -> done > 0 && done < source.count());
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
