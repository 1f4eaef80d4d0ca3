package org.fastmra.so3.internal.posterior;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastmra.FastmraException;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.harmonics.internal.Representation;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** The Wigner matrices of a list of rotations, packed for the dense products. Immutable, and shared by threads. */
final class WignerTable {
    /** The rotations of a panel, whose scores stay in the second-level cache with its part of the table. */
    private static final int PANEL = 240;

    /** The most entries of a piece, whose rows stay in the first-level cache. */
    private static final int PIECE = 216;

    /** One degree: a flattened matrix every {@code stride} floats, and for each panel the pieces of its product. */
    static final class Degree {
        final float[] matrices;
        final int entries;
        final int stride;
        private final List<List<LinearMap.Part>> parts;
        private final List<List<LinearMap>> toScores;
        private @Nullable List<List<LinearMap>> toMeans;

        private Degree(float[] matrices, int entries, int stride, List<List<LinearMap.Part>> parts) {
            this.matrices = matrices;
            this.entries = entries;
            this.stride = stride;
            this.parts = parts;
            toScores = maps(part -> part);
        }

        /** Returns the maps that together add a tile's matrix to the scores of a panel. */
        List<LinearMap> toScores(int panel) {
            return toScores.get(panel);
        }

        /** Returns their transposes. They are packed on first use, as sharp posteriors never need them. */
        synchronized List<LinearMap> toMeans(int panel) {
            if (toMeans == null) {
                toMeans = maps(LinearMap.Part::transposed);
            }
            return toMeans.get(panel);
        }

        private List<List<LinearMap>> maps(UnaryOperator<LinearMap.Part> form) {
            return parts.stream()
                    .map(panel -> panel.stream()
                            .map(part -> new LinearMap(List.of(form.apply(part))))
                            .toList())
                    .toList();
        }
    }

    private record Made(RandomRotations rule, WignerTable table) {}

    private static SoftReference<Made> latest = new SoftReference<>(null);

    final int count;
    final int tiles;
    private final Group group;
    private final List<Degree> degrees;

    /**
     * A posterior on it takes {@code tiles} tiles at once.
     *
     * @param rotations the matrices of each, up to the bandlimit
     * @param known the first degrees, if an earlier table has them
     */
    WignerTable(Group group, Iterator<Bands> rotations, int count, int bandlimit, int tiles, List<Degree> known) {
        this.group = group;
        this.count = count;
        this.tiles = tiles;
        float[][] tables = new float[bandlimit + 1][];
        IntStream.rangeClosed(known.size(), bandlimit).forEach(l -> tables[l] = new float[count * stride(l)]);
        for (int g = 0; g < count; g++) {
            Checks.notInterrupted();
            Bands matrices = rotations.next();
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

    /** Counts the matrices and their two packed forms, and a few threads' scores and matrices. */
    static void checkFits(Group group, int count, int bandlimit, int tiles) {
        String job = "A table of " + count + " rotations of " + group + " up to degree " + bandlimit;
        long entries = group.entriesBelow(bandlimit + 1);
        double lanes = 4.0 * tiles * Simd.TILE;
        Checks.fitsHeap(job, (long) (14.0 * count * (entries + lanes) + 8 * lanes * entries));
        long longest = Math.max(count, tiles * Simd.TILE) * (entries + Simd.TILE);
        if (longest > Integer.MAX_VALUE) {
            throw new FastmraException(job + " needs an array of " + longest + " numbers, but Java's hold "
                    + Integer.MAX_VALUE + "; use fewer rotations or a lower bandlimit.");
        }
    }

    /** Keeps the last table while there is room, as every pass of a fit asks for it again. */
    static synchronized WignerTable ofRandom(RandomRotations rule, int bandlimit) {
        Made made = latest.get();
        List<Degree> known = made != null && made.rule().equals(rule) ? made.table().degrees : List.of();
        if (made == null || known.size() <= bandlimit) {
            rule.checkFits(bandlimit);
            Representation matrices = rule.representation();
            made = new Made(
                    rule,
                    new WignerTable(
                            matrices.group(),
                            matrices.nodes(rule.count(), bandlimit),
                            rule.count(),
                            bandlimit,
                            rule.tiles(),
                            known));
            latest = new SoftReference<>(made);
        }
        return made.table();
    }

    int panels() {
        return (count + PANEL - 1) / PANEL;
    }

    Degree degree(int l) {
        return degrees.get(l);
    }

    private int entries(int l) {
        return group.orders(l) * group.orders(l);
    }

    /** Whole rows, so that the kernels can also run along a matrix. */
    private int stride(int l) {
        return (entries(l) + Simd.TILE - 1) / Simd.TILE * Simd.TILE;
    }

    private Degree pack(float[] matrices, int l) {
        return new Degree(
                matrices,
                entries(l),
                stride(l),
                IntStream.range(0, panels())
                        .mapToObj(panel -> pieces(matrices, l, panel * PANEL))
                        .toList());
    }

    private List<LinearMap.Part> pieces(float[] matrices, int l, int first) {
        int entries = entries(l);
        int stride = stride(l);
        int pieces = (entries + PIECE - 1) / PIECE;
        int[] rotations = LinearMap.rows(first, Math.min(PANEL, count - first), 1);
        return IntStream.range(0, pieces)
                .mapToObj(piece -> {
                    int from = piece * entries / pieces;
                    return LinearMap.Part.of(
                            rotations,
                            LinearMap.rows(from, (piece + 1) * entries / pieces - from, 1),
                            (g, e) -> matrices[(first + g) * stride + from + e]);
                })
                .toList();
    }
}
