package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Simd;
import org.fastmra.internal.simd.Transposer;

/** Chosen records of a store, each times a factor, as observations. */
final class StoredSource implements Source {
    /** Values of each record that are transposed at a time, so that they stay in cache. */
    private static final int STRIP = 496;

    private final Store store;
    private final int rows;
    private final int[] records;
    private final double[] factors;

    StoredSource(Store store, int rows, int[] records, double[] factors) {
        this.store = store;
        this.rows = rows;
        this.records = records;
        this.factors = factors;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return store.length() / rows;
    }

    @Override
    public long count() {
        return records.length;
    }

    @Override
    public String fingerprint() {
        return store.blocks().fingerprint() + " in records of " + rows + " x " + columns() + ", chosen as "
                + CodeVersion.digest(
                        DoubleStream.concat(Arrays.stream(records).asDoubleStream(), Arrays.stream(factors)));
    }

    /** Only the chosen records travel with a pass. */
    @Override
    public Source slice(long first, long count) {
        return select(IntStream.range((int) first, (int) (first + count)).toArray());
    }

    @Override
    public Source select(int[] indices) {
        return new StoredSource(
                store,
                rows,
                Arrays.stream(indices).map(i -> records[i]).toArray(),
                Arrays.stream(indices).mapToDouble(i -> factors[i]).toArray());
    }

    @Override
    public Reader open() {
        float[] strip = new float[STRIP * TILE];
        float[] gains = new float[TILE];
        return (first, lanes, wantedRows, tile) -> {
            Arrays.fill(strip, lanes * STRIP, strip.length, 0);
            FloatBuffer[] values = new FloatBuffer[lanes];
            Arrays.setAll(values, lane -> store.get(records[(int) first + lane]));
            for (int lane = 0; lane < lanes; lane++) {
                gains[lane] = (float) factors[(int) first + lane];
            }
            int length = wantedRows * columns();
            for (int start = 0; start < length; start += STRIP) {
                int width = Math.min(STRIP, length - start);
                for (int lane = 0; lane < lanes; lane++) {
                    values[lane].get(start, strip, lane * STRIP, width);
                }
                Transposer.CHOSEN.toTile(strip, 0, STRIP, width, tile.array(), tile.at(start));
                Simd.KERNELS.scale(tile.from(start), width, gains);
            }
        };
    }
}
