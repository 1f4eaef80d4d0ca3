package org.fastmra.imaging.internal.expansion;

import static org.fastmra.internal.simd.Simd.TILE;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.fastmra.data.internal.CodeVersion;
import org.fastmra.data.internal.Source;
import org.fastmra.internal.simd.Transposer;

/** Chosen records of a store, as observations. */
final class StoredSource implements Source {
    /** Values of each record that are transposed at a time, so that they stay in cache. */
    private static final int STRIP = 496;

    private final Store store;
    private final int rows;
    private final int[] records;

    StoredSource(Store store, int rows, int[] records) {
        this.store = store;
        this.rows = rows;
        this.records = records;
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
        ByteBuffer chosen = ByteBuffer.allocate(records.length * Integer.BYTES);
        chosen.asIntBuffer().put(records);
        return store.blocks().fingerprint() + " in records of " + rows + " x " + columns() + ", chosen as "
                + HexFormat.of().formatHex(CodeVersion.sha256().digest(chosen.array()));
    }

    /** Only the chosen records travel with a pass. */
    @Override
    public Source slice(long first, long count) {
        return new StoredSource(store, rows, Arrays.copyOfRange(records, (int) first, (int) (first + count)));
    }

    @Override
    public Reader open() {
        float[] strip = new float[STRIP * TILE];
        return (first, lanes, wantedRows, tile) -> {
            Arrays.fill(strip, lanes * STRIP, strip.length, 0);
            FloatBuffer[] values = new FloatBuffer[lanes];
            Arrays.setAll(values, lane -> store.get(records[(int) first + lane]));
            int length = wantedRows * columns();
            for (int start = 0; start < length; start += STRIP) {
                int width = Math.min(STRIP, length - start);
                for (int lane = 0; lane < lanes; lane++) {
                    values[lane].get(start, strip, lane * STRIP, width);
                }
                Transposer.CHOSEN.toTile(strip, STRIP, width, tile, start * TILE);
            }
        };
    }
}
