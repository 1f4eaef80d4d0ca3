package org.fastmra.spark.internal;

import java.io.Serializable;
import java.util.function.LongConsumer;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Source;

/**
 * A pass that needs no data. It sums 1, the index, a wave whose bits depend on the order of addition, and 1 again for
 * observations that were summed in the driver's process.
 *
 * @param before runs where each chunk does, with its first index
 */
record Probe(long driver, Hook before) implements Pass {
    static final int CHUNK = 32;

    interface Hook extends LongConsumer, Serializable {}

    static Probe with(Hook before) {
        return new Probe(ProcessHandle.current().pid(), before);
    }

    static Probe plain() {
        return with(first -> {});
    }

    static Source chunks(long chunks) {
        return new Nothing(chunks * CHUNK - 5);
    }

    private record Nothing(long count) implements Source {
        @Override
        public int rows() {
            return 0;
        }

        @Override
        public int columns() {
            return 0;
        }

        @Override
        public String fingerprint() {
            return "nothing";
        }

        @Override
        public Reader open() {
            return (first, lanes, rows, tile) -> {};
        }
    }

    @Override
    public int length() {
        return 4;
    }

    @Override
    public int chunkSize() {
        return CHUNK;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        boolean onDriver = ProcessHandle.current().pid() == driver;
        return (first, count, sums) -> {
            before.accept(first);
            for (long i = first; i < first + count; i++) {
                sums[0] += 1;
                sums[1] += i;
                sums[2] += StrictMath.exp(20 * StrictMath.sin(0.37 * i));
                sums[3] += onDriver ? 1 : 0;
            }
        };
    }
}
