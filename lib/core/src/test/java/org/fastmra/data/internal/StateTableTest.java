package org.fastmra.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.fastmra.FastmraException;
import org.fastmra.data.Checkpoint;
import org.fastmra.data.Engine;
import org.fastmra.internal.simd.Simd;
import org.fastmra.io.Heard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateTableTest {
    private static final int COUNT = 256 * 9 + 17;
    private static final Source DATA = new Ramp(COUNT, 5);

    @RegisterExtension
    final Heard heard = new Heard();

    /** Sums the observations. A state is the observation plus its earlier state, and 1 for every third. */
    private record Accumulating(StateTable earlier) implements StatePass {
        @Override
        public int length() {
            return 1;
        }

        @Override
        public int width() {
            return 2;
        }

        @Override
        public Worker newWorker(Source.Reader reader) {
            float[] tile = new float[Simd.TILE];
            return (first, count, sums, rows) -> {
                for (int i = 0; i < count; i++) {
                    reader.read(first + i, 1, 1, tile);
                    sums[0] += tile[0];
                    rows[2 * i] = tile[0] + earlier.get(first + i, 0);
                    if ((first + i) % 3 == 0) {
                        rows[2 * i + 1] = 1;
                    }
                }
            };
        }
    }

    private static Tally twice(Engine engine, double start) {
        double[] starts = new double[COUNT];
        starts[0] = start;
        try (Run run = new Run("test", engine)) {
            StateTable once = run.states("first", DATA, new Accumulating(StateTable.of(1, starts)));
            return run.tally("second", DATA, new Accumulating(once));
        }
    }

    private static void assertRight(Tally tally) {
        double[] expected = LongStream.range(0, COUNT)
                .flatMap(i -> LongStream.of(2 * (i + 5), i % 3 == 0 ? 1 : 0))
                .asDoubleStream()
                .toArray();
        assertThat(tally.states()).isEqualTo(StateTable.of(2, expected));
        assertThat(tally.means()).containsExactly(5 + (COUNT - 1) / 2.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void onePassGivesSumsAndStatesThatTheNextReads(int threads) {
        assertRight(twice(Engine.threads(threads), 0));
    }

    @Test
    void aCheckpointReplaysStatesUnlessThePassHeldOthers(@TempDir Path folder) {
        Path file = folder.resolve("run.checkpoint");
        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(2))) {
            assertRight(twice(checkpoint, 0));
        }
        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(1))) {
            assertRight(twice(checkpoint, 0));
            assertThat(twice(checkpoint, 0.5).states().get(0, 0)).isEqualTo(10.5);
            assertThat(checkpoint.replayedPasses()).isEqualTo(2);
        }
    }

    @Test
    void aJobRunsOnTheThreadsInsideACheckpointAndLeavesNoRecord(@TempDir Path folder) {
        Path file = folder.resolve("run.checkpoint");
        try (Checkpoint checkpoint = Checkpoint.open(file, Engine.threads(1));
                Run run = new Run("test", checkpoint)) {
            assertThat(run.map("squares", 4, () -> i -> i * i)).containsExactly(0, 1, 4, 9);
            assertThat(SummingEngine.of(checkpoint).local().threads()).isEqualTo(1);
        }
        assertThat(file).doesNotExist();
    }

    @Test
    void aSliceCountsFromItsFirstRowAndEndsAtItsLast() {
        StateTable slice = StateTable.of(2, 0, 1, 2, 3, 4, 5, 6, 7).slice(1, 2);

        assertThat(slice).isEqualTo(StateTable.of(2, 2, 3, 4, 5));
        assertThatThrownBy(() -> slice.get(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> slice.slice(1, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void refusesATableThatCannotBeHeldBeforeThePassStarts() {
        Accumulating pass = new Accumulating(StateTable.of(1));

        assertThatThrownBy(() -> new ThreadEngine(1).tally(new Ramp(1L << 40, 0), pass, done -> {}))
                .isInstanceOf(FastmraException.class)
                .hasMessageStartingWith("Keeping 2 numbers for each of 1099511627776 observations")
                .hasMessageEndingWith("use at most 125000000 observations at a time.");
    }
}
