package org.fastmra.so3.internal.march;

import java.util.Optional;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.Batch;
import org.fastmra.so3.internal.posterior.CrossMatrices;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;

/**
 * Sums det(Y_1 F̃_1ᵀ) and its square. No rotation changes it, and the noise adds nothing to its mean, whose sign is
 * therefore that of det Q_1. So it finds the hand with no quadrature.
 *
 * @param first degrees 0 and 1 of a march
 */
record HandPass(Bands first) implements Pass {
    /** The mean decides once it is so many standard errors from zero. */
    private static final double DECISIVE = 3;

    /** Returns the start or its mirror image, if the observations show which is right. */
    Optional<Bands> rightHand(Run run, Source source) {
        run.share(0);
        double[] means = run.mean("hand", source, this);
        return (double) source.count() * means[0] * means[0] > DECISIVE * DECISIVE * means[1]
                ? Optional.of(means[0] > 0 ? first : first.mirrored())
                : Optional.empty();
    }

    @Override
    public int length() {
        return 2;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        int n = first.group().dimension();
        Rows tile = Rows.allocate((1L + n) * first.radial());
        Batch batch = new Batch(first.group(), 1, 1);
        // In units of the band's energy, so that the determinant neither overflows nor vanishes.
        CrossMatrices cross = new CrossMatrices(first, Math.sqrt(first.anisotropicEnergy() + Float.MIN_NORMAL));
        return (start, count, sums) -> {
            for (int done = 0; done < count; done += Simd.TILE) {
                int lanes = Math.min(Simd.TILE, count - done);
                reader.read(start + done, lanes, 1 + n, tile);
                cross.fill(tile, 1, batch, 0);
                for (int lane = 0; lane < lanes; lane++) {
                    double determinant = determinant(batch.cross(0, 1), n, lane);
                    sums[0] += determinant;
                    sums[1] += determinant * determinant;
                }
            }
        };
    }

    private static double determinant(Rows entries, int n, int lane) {
        double[][] matrix = new double[n][n];
        for (int entry = 0; entry < n * n; entry++) {
            matrix[entry / n][entry % n] = entries.get(entry, lane);
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getDeterminant();
    }
}
