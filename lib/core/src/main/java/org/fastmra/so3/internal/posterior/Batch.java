package org.fastmra.so3.internal.posterior;

import java.util.Optional;
import org.fastmra.data.internal.StateCache;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.simd.Simd;

/** What goes into and comes out of a {@link Posterior}. Matrices lie tile after tile, as {@link Wigner#entry} says. */
public final class Batch {
    public final int tiles;
    public final float[] cross;
    public final float[] means;

    /** log mean_g exp Σ_l ⟨D_l(g), C_l⟩ for each observation. */
    public final double[] logEvidence;

    /** The scores that earlier passes left, summed over the degrees from 1 to the block's version. */
    public Optional<StateCache.Block> running = Optional.empty();

    /** The observations in the batch. Later lanes are padding, and their results are not used. */
    public int count;

    private final int entries;

    public Batch(int tiles, int topDegree) {
        this.tiles = tiles;
        entries = Wigner.entriesBelow(topDegree + 1);
        cross = new float[tiles * entries * Simd.TILE];
        means = new float[cross.length];
        logEvidence = new double[tiles * Simd.TILE];
        count = logEvidence.length;
    }

    /** Returns where a tile's matrix of one degree begins. */
    public int offset(int tile, int degree) {
        return (tile * entries + Wigner.entriesBelow(degree)) * Simd.TILE;
    }
}
