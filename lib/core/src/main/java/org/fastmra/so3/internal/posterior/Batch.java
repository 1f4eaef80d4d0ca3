package org.fastmra.so3.internal.posterior;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Group;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;

/** What goes into and comes out of a {@link Posterior}. Matrices lie tile after tile, degree after degree and row by row. */
public final class Batch {
    public final int tiles;

    /** log mean_g exp Σ_l ⟨D_l(g), C_l⟩ for each observation. */
    public final double[] logEvidence;

    /** The scores that earlier passes left, summed over the degrees from 1 to the block's version. */
    public Optional<StateCache.Block> running = Optional.empty();

    /** The observations in the batch. Later lanes are padding, and their results are not used. */
    public int count;

    private final int entries;
    private final int[] firstEntries;
    private final Rows cross;
    private final Rows means;

    public Batch(Group group, int tiles, int topDegree) {
        this.tiles = tiles;
        firstEntries = IntStream.rangeClosed(0, topDegree + 1)
                .map(l -> Math.toIntExact(group.entriesBelow(l)))
                .toArray();
        entries = firstEntries[topDegree + 1];
        cross = Rows.allocate((long) tiles * entries);
        means = Rows.allocate((long) tiles * entries);
        logEvidence = new double[tiles * Simd.TILE];
        count = logEvidence.length;
    }

    /** Returns a tile's cross matrices, from this degree on. */
    public Rows cross(int tile, int degree) {
        return cross.from(tile * entries + firstEntries[degree]);
    }

    /** Returns a tile's mean Wigner matrices, from this degree on. */
    public Rows means(int tile, int degree) {
        return means.from(tile * entries + firstEntries[degree]);
    }
}
