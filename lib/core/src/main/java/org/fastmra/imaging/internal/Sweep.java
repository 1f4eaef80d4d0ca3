package org.fastmra.imaging.internal;

import java.util.function.Supplier;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Simd;

/** A pass whose workers read or write the particles' files themselves. It runs on threads only. */
public record Sweep(int length, int chunkSize, Supplier<Pass.Worker> workers) implements Pass {
    /** Makes a sweep that goes a tile at a time. */
    public Sweep(int length, Supplier<Pass.Worker> workers) {
        this(length, Simd.TILE, workers);
    }

    /** Returns the mean of the workers' sums over items 0 to {@code count} exclusive. */
    public double[] mean(Run run, String stage, int count) {
        return run.mean(stage, new Indices(count), this);
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        return workers.get();
    }

    /** So many observations of no values. */
    private record Indices(long count) implements Source {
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
            return count + " indices";
        }

        @Override
        public Reader open() {
            return (first, lanes, rows, tile) -> {};
        }
    }
}
