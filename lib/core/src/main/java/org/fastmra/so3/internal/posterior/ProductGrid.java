package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.GridTransform;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.so3.internal.posterior.Quadrature.Degrees;

/** The separable back end. Each slice of the grid is scored, weighted and taken back while it is in the cache. */
public record ProductGrid(Grid grid) implements Quadrature {
    @Override
    public Posterior posterior(Degrees degrees) {
        return new Separable(grid, degrees);
    }

    @Override
    public Quadrature tapered() {
        return new ProductGrid(grid.tapered());
    }

    @Override
    public String toString() {
        return "grid " + grid;
    }

    private static final class Separable implements Posterior {
        private static final int TILE = Simd.TILE;

        private final GridTransform transform;
        private final boolean wantsMeans;

        private final int betas;

        /** A row for each β: its highest score, which then becomes the factor that puts the slice in the posterior. */
        private final Rows peaks;

        /** A row for each β: Σ exp(score − peak). */
        private final Rows masses;

        /** Each slice's quadrature weight, in every lane. */
        private final float[][] weights;

        private final float[] peak = new float[TILE];
        private final float[] row = new float[TILE];

        Separable(Grid grid, Degrees degrees) {
            transform = new GridTransform(grid, degrees.scored(), degrees.lowest(), degrees.highest());
            wantsMeans = degrees.wantsMeans();
            betas = grid.betas();
            peaks = Rows.allocate(betas);
            masses = Rows.allocate(betas);
            weights = new float[betas][TILE];
            for (int beta = 0; beta < betas; beta++) {
                Arrays.fill(weights[beta], (float) transform.weight(beta));
            }
        }

        @Override
        public void infer(Batch batch) {
            transform.load(batch.cross(0, 0));
            for (int beta = 0; beta < betas; beta++) {
                Checks.notInterrupted();
                weigh(transform.slice(beta), transform.sliceSize(beta));
                Rows.of(peak).copyTo(peaks.from(beta), 1);
                Rows.of(row).copyTo(masses.from(beta), 1);
                if (wantsMeans) {
                    transform.absorb(beta);
                }
            }
            normalise(batch.logEvidence);
            if (wantsMeans) {
                for (int beta = 0; beta < betas; beta++) {
                    peaks.from(beta).copyTo(Rows.of(row), 1);
                    transform.scale(beta, row);
                }
                transform.store(batch.means(0, 0));
            }
        }

        /** Puts the slices on one scale. */
        private void normalise(double[] logEvidence) {
            weigh(peaks, betas);
            for (int beta = 0; beta < betas; beta++) {
                Simd.KERNELS.scale(peaks.from(beta), 1, weights[beta]);
            }
            Arrays.fill(row, 0);
            Simd.KERNELS.dot(peaks, masses, betas, row);
            for (int lane = 0; lane < TILE; lane++) {
                logEvidence[lane] = peak[lane] + Math.log(row[lane]);
                row[lane] = 1 / row[lane];
            }
            Simd.KERNELS.scale(peaks, betas, row);
        }

        /** Replaces scores by exp(score − peak), and leaves their sums in the row. */
        private void weigh(Rows scores, int count) {
            Arrays.fill(peak, Float.NEGATIVE_INFINITY);
            Arrays.fill(row, 0);
            Simd.KERNELS.peak(scores, count, peak);
            Simd.KERNELS.exp(scores, count, peak, row);
        }
    }
}
