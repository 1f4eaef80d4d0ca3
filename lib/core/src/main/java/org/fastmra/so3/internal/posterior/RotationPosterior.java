package org.fastmra.so3.internal.posterior;

import org.fastmra.harmonics.Rotation;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Matrix;

/**
 * One observation of a {@link Batch}, copied out. Its matrices are made only when they are asked for.
 *
 * @param values Y, row by row
 * @param means μ_l of each degree, as {@link Wigner#entry} lays them out
 */
public record RotationPosterior(Bands signal, double sigma, float[] values, float[] means, double logEvidence) {
    /** Takes observation {@code index} of a batch that has the means of all degrees, and of its tile. */
    public static RotationPosterior of(Bands signal, double sigma, Rows tile, Batch batch, int index) {
        int lane = index % Simd.TILE;
        float[] values = tile.lane(lane, (signal.bandlimit() + 1) * (signal.bandlimit() + 1) * signal.radial());
        int entries = Wigner.entriesBelow(signal.bandlimit() + 1);
        float[] means = batch.means(index / Simd.TILE, 0).lane(lane, entries);
        means[0] = 1;
        return new RotationPosterior(signal, sigma, values, means, batch.logEvidence[index]);
    }

    public Bands observation() {
        return Bands.of(signal.bandlimit(), this::band);
    }

    private Matrix band(int l) {
        int radial = signal.radial();
        return Matrix.of(2 * l + 1, radial, (m, q) -> values[(l * l + m) * radial + q]);
    }

    public Matrix meanWigner(int l) {
        int first = Wigner.entriesBelow(l);
        return Matrix.of(2 * l + 1, 2 * l + 1, (i, j) -> means[first + i * (2 * l + 1) + j]);
    }

    /** Returns μ_lᵀ Y_l. */
    public Matrix aligned(int l) {
        return meanWigner(l).transposedTimes(band(l));
    }

    public double density(Rotation rotation) {
        Bands turned = Wigner.matrices(signal.bandlimit(), rotation).times(signal);
        return Math.exp(observation().anisotropicInner(turned) / (sigma * sigma) - logEvidence);
    }
}
