package org.fastmra.so3.internal.simulation;

import org.fastmra.data.internal.HeldRows;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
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
        Bands bands,
        double sigma,
        long count,
        long seed,
        @Nullable HeldRows drawn) implements Source {
    private static final int TILE = Simd.TILE;

    @Override
    public int rows() {
        return (bands.bandlimit() + 1) * (bands.bandlimit() + 1);
    }

    @Override
    public int columns() {
        return bands.radial();
    }

    @Override
    public String fingerprint() {
        return "SO(3) simulation of " + bands.fingerprint() + " " + rows() + " x " + columns() + " sigma "
                + Double.toHexString(sigma) + " count " + count + " seed " + seed
                + (drawn == null ? "" : " rotations " + drawn.blocks().fingerprint());
    }

    /** Returns the true rotation of an observation. Only the oracle may call it. */
    Rotation rotation(long index) {
        return Rotation.ofEuler(azimuth(index, 0), polar(index), azimuth(index, 2));
    }

    private double azimuth(long index, int draw) {
        return drawn != null ? drawn.get(index, draw) : 2 * Math.PI * Noise.uniform(seed, index, draw);
    }

    private double polar(long index) {
        return drawn != null ? drawn.get(index, 1) : Math.acos(2 * Noise.uniform(seed, index, 1) - 1);
    }

    @Override
    public Reader open() {
        int radial = columns();
        Rows signal = TileRotator.broadcast(bands);
        TileRotator rotator = new TileRotator(bands.bandlimit(), l -> radial);
        int[] keys = new int[2 * TILE];
        return (first, lanes, rows, tile) -> {
            for (int lane = 0; rows > 1 && lane < lanes; lane++) {
                rotator.set(lane, azimuth(first + lane, 0), polar(first + lane), azimuth(first + lane, 2));
            }
            Noise.keys(seed, first, keys);
            int noisy = 0;
            for (int l = 0; l * l < rows; l++) {
                Rows band = tile.from(l * l * radial);
                int end = Math.min(rows, (l + 1) * (l + 1)) * radial;
                // A band is rotated whole, so a last one that is asked for in part needs room elsewhere.
                Rows target = (l + 1) * (l + 1) <= rows ? band : Rows.allocate((2L * l + 1) * radial);
                rotator.rotate(l, signal.from(l * l * radial), target);
                if (!target.equals(band)) {
                    target.copyTo(band, end - l * l * radial);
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
