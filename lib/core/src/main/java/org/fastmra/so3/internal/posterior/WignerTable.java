package org.fastmra.so3.internal.posterior;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** The Wigner matrices of a list of rotations, packed for the dense products. Immutable, and shared by threads. */
final class WignerTable {
    /** One degree: a flattened matrix every {@code stride} floats, and the maps to scores and from weights. */
    static final class Degree {
        final float[] matrices;
        final int stride;
        final LinearMap toScores;
        private final LinearMap.Part part;
        private @Nullable LinearMap toMeans;

        private Degree(float[] matrices, int stride, LinearMap.Part part) {
            this.matrices = matrices;
            this.stride = stride;
            this.part = part;
            toScores = new LinearMap(List.of(part));
        }

        /** It is packed on first use, as sharp posteriors never need it. */
        synchronized LinearMap toMeans() {
            if (toMeans == null) {
                toMeans = new LinearMap(List.of(part.transposed()));
            }
            return toMeans;
        }
    }

    private static SoftReference<WignerTable> latest = new SoftReference<>(null);

    final int count;
    final int tiles;
    private final List<Degree> degrees;

    /** Both maps work on {@code tiles} tiles that follow one another, of (2l + 1)² rows or of a row a rotation. */
    WignerTable(List<Rotation> rotations, int bandlimit, int tiles) {
        this(rotations, bandlimit, tiles, List.of());
    }

    private WignerTable(List<Rotation> rotations, int bandlimit, int tiles, List<Degree> known) {
        this.count = rotations.size();
        this.tiles = tiles;
        Checks.fitsHeap(
                "A table of " + count + " rotations up to degree " + bandlimit,
                14L * count * (Wigner.entriesBelow(bandlimit + 1) + 4L * tiles * Simd.TILE));
        float[][] tables = new float[bandlimit + 1][];
        IntStream.rangeClosed(known.size(), bandlimit)
                .forEach(l -> tables[l] = new float[Math.multiplyExact(count, stride(l))]);
        for (int g = 0; g < count; g++) {
            Checks.notInterrupted();
            Bands matrices = Wigner.matrices(bandlimit, rotations.get(g));
            for (int l = known.size(); l <= bandlimit; l++) {
                int at = g * stride(l);
                for (double value : matrices.band(l).flatten()) {
                    tables[l][at++] = Math.abs(value) < 1e-12 ? 0 : (float) value;
                }
            }
        }
        degrees = new ArrayList<>(known);
        IntStream.rangeClosed(known.size(), bandlimit).forEach(l -> degrees.add(pack(tables[l], l)));
    }

    /** Keeps the last table while there is room, as every pass of a fit asks for it again. */
    static synchronized WignerTable ofRandom(int count, int bandlimit, int tiles) {
        WignerTable table = latest.get();
        List<Degree> known = table != null && table.count == count && table.tiles == tiles ? table.degrees : List.of();
        if (table == null || known.size() <= bandlimit) {
            table = new WignerTable(RandomRotations.rotations(count), bandlimit, tiles, known);
            latest = new SoftReference<>(table);
        }
        return table;
    }

    Degree degree(int l) {
        return degrees.get(l);
    }

    /** Whole rows, so that the kernels can also run along a matrix. */
    private static int stride(int l) {
        return ((2 * l + 1) * (2 * l + 1) + Simd.TILE - 1) / Simd.TILE * Simd.TILE;
    }

    private Degree pack(float[] matrices, int l) {
        int entries = (2 * l + 1) * (2 * l + 1);
        int stride = stride(l);
        LinearMap.Part part = LinearMap.Part.of(
                        LinearMap.rows(0, count, 1), LinearMap.rows(0, entries, 1), (g, e) -> matrices[g * stride + e])
                .repeated(tiles, count, entries);
        return new Degree(matrices, stride, part);
    }
}
