package org.fastmra.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.fastmra.FastmraException;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.cluster.Engines;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ThreadEngineTest {
    private static final Waves WAVES = new Waves(0.37);
    private static final Source ENDLESS = new Ramp(1L << 50, 0);

    private final Set<Thread> workers = ConcurrentHashMap.newKeySet();

    /** Calls {@code before} with each chunk's first index, on the worker's thread. */
    private Pass watched(LongConsumer before) {
        return new Pass() {
            @Override
            public int length() {
                return WAVES.length();
            }

            @Override
            public Worker newWorker(Source.Reader reader) {
                workers.add(Thread.currentThread());
                Worker worker = WAVES.newWorker(reader);
                return (first, count, sums) -> {
                    before.accept(first);
                    worker.add(first, count, sums);
                };
            }
        };
    }

    @AfterEach
    void noWorkerOutlivesItsPass() throws InterruptedException {
        for (Thread worker : workers) {
            worker.join(20_000);
            assertThat(worker.isAlive()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void addsChunksInTheirOrderWhateverOrderTheyFinishIn(int threads) {
        int count = 256 * 60 + 17;
        double expected = 0;
        for (int first = 0; first < count; first += 256) {
            double chunk = 0;
            for (int i = first; i < Math.min(first + 256, count); i++) {
                chunk += WAVES.wave(i);
            }
            expected += chunk;
        }
        Pass uneven = watched(first -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(first % 7 == 0 ? 5 : 0)));

        double[] sums = new ThreadEngine(threads).sum(new Ramp(count, 0), uneven, done -> {});

        assertThat(sums).containsExactly(count, count * (count - 1.0) / 2, expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 255, 256, 257})
    void seesEachObservationOfASliceOnce(int count) {
        double[] sums = new ThreadEngine(3).sum(new Ramp(1000, 0).slice(100, count), WAVES, done -> {});

        assertThat(sums).startsWith(count, 100.0 * count + count * (count - 1.0) / 2);
    }

    @Test
    void reportsRisingProgressOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        List<Long> reports = new ArrayList<>();
        Pass slow = watched(first -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(30)));

        new ThreadEngine(2).sum(new Ramp(5000, 0), slow, done -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            reports.add(done);
        });

        assertThat(reports).hasSizeGreaterThan(1).isSorted().endsWith(5000L);
    }

    @Test
    void rethrowsAWorkersFailureAndStopsTheOthers() {
        FastmraException failure = new FastmraException("Observation 2560 is NaN.");
        Pass failing = watched(first -> {
            if (first == 2560) {
                throw failure;
            }
        });

        assertThatThrownBy(() -> new ThreadEngine(3).sum(ENDLESS, failing, done -> {}))
                .isSameAs(failure);
    }

    @Test
    void anInterruptCancelsThePassAndStaysSet() {
        Thread caller = Thread.currentThread();
        Pass interrupting = watched(first -> {
            if (first == 2560) {
                caller.interrupt();
            }
        });

        assertThatThrownBy(() -> new ThreadEngine(3).sum(ENDLESS, interrupting, done -> {}))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void refusesNoThreads() {
        assertThatThrownBy(() -> Engine.threads(0))
                .hasMessage("The number of threads is 0; use a value from 1 to 4096.");
    }

    @Test
    void saysHowToGetSparkWhereItIsAbsent() {
        assertThatThrownBy(() -> Engines.spark("local[2]"))
                .isInstanceOf(FastmraException.class)
                .hasMessageContaining("has no Spark engine; use the command fastmra");
    }
}
