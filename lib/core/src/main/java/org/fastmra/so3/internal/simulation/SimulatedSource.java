package org.fastmra.so3.internal.simulation;

import java.util.stream.IntStream;
import org.fastmra.data.internal.HeldRows;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.harmonics.internal.TileRotator;
import org.fastmra.internal.simd.Noise;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Y = D(g) F + σ ε, made as it is read, and only up to the degree that is asked for.
 *
 * @param drawn the Euler angles of each g, unless they are Haar-random
 */
record SimulatedSource(
        Representation representation,
        Bands bands,
        double sigma,
        long count,
        long seed,
        @Nullable HeldRows drawn) implements Source {
    private static final int TILE = Simd.TILE;

    @Override
    public int rows() {
        return bands.group().rowsBelow(bands.bandlimit() + 1);
    }

    @Override
    public int columns() {
        return bands.radial();
    }

    @Override
    public String fingerprint() {
        return bands.group() + " simulation of " + bands.fingerprint() + " " + rows() + " x " + columns() + " sigma "
                + Double.toHexString(sigma) + " count " + count + " seed " + seed
                + (drawn == null ? "" : " rotations " + drawn.blocks().fingerprint());
    }

    /** Returns the Euler angles of an observation's true rotation. Only the oracle may call it. */
    double[] rotation(long index) {
        HeldRows own = drawn;
        return own == null
                ? representation.haar(seed, index)
                : IntStream.range(0, own.width())
                        .mapToDouble(angle -> own.get(index, angle))
                        .toArray();
    }

    @Override
    public Reader open() {
        int radial = columns();
        Rows signal = TileRotator.broadcast(bands);
        Group group = bands.group();
        Representation.Rotator rotator = representation.rotator(bands.bandlimit(), l -> radial);
        int[] keys = new int[2 * TILE];
        return (first, lanes, rows, tile) -> {
            for (int lane = 0; rows > 1 && lane < lanes; lane++) {
                rotator.set(lane, rotation(first + lane));
            }
            Noise.keys(seed, first, keys);
            int noisy = 0;
            for (int l = 0; group.rowsBelow(l) < rows; l++) {
                int start = group.rowsBelow(l) * radial;
                Rows band = tile.from(start);
                int end = Math.min(rows, group.rowsBelow(l + 1)) * radial;
                // A band is rotated whole, so a last one that is asked for in part needs room elsewhere.
                Rows target = group.rowsBelow(l + 1) <= rows ? band : Rows.allocate((long) group.orders(l) * radial);
                rotator.rotate(l, signal.from(start), target);
                if (!target.equals(band)) {
                    target.copyTo(band, end - start);
                }
                // Noise is added while the band is in the cache, to whole pairs of rows.
                int paired = end == rows * radial ? end : end - end % 2;
                Simd.KERNELS.addNoise(keys, (float) sigma, noisy, tile.from(noisy), paired - noisy);
                noisy = paired;
            }
            tile.clearLanes(rows * radial, lanes);
        };
    }
}
