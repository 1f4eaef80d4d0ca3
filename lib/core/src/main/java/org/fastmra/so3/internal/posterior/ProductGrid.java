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

        /** For each β and lane: the highest score, which then becomes exp(that − the highest of all). */
        private final Rows peaks;

        /** For each β and lane: Σ exp(score − peak), which then becomes the slice's factor. */
        private final float[][] masses;

        private final float[] peak = new float[TILE];
        private final float[] totals = new float[TILE];

        Separable(Grid grid, Degrees degrees) {
            transform = new GridTransform(grid, degrees.scored(), degrees.lowest(), degrees.highest());
            wantsMeans = degrees.highest() > 0;
            peaks = Rows.allocate(grid.betas());
            masses = new float[grid.betas()][TILE];
        }

        @Override
        public void infer(Batch batch) {
            transform.load(batch.cross(0, 0));
            for (int beta = 0; beta < masses.length; beta++) {
                Checks.notInterrupted();
                weigh(transform.slice(beta), transform.sliceSize(beta), masses[beta]);
                Rows.of(peak).copyTo(peaks.from(beta), 1);
                if (wantsMeans) {
                    transform.absorb(beta);
                }
            }
            weigh(peaks, masses.length, totals);
            Arrays.fill(totals, 0);
            for (int beta = 0; beta < masses.length; beta++) {
                addShares(beta);
            }
            for (int lane = 0; lane < TILE; lane++) {
                batch.logEvidence[lane] = peak[lane] + Math.log(totals[lane]);
            }
            if (wantsMeans) {
                for (int beta = 0; beta < masses.length; beta++) {
                    normalise(beta);
                }
                transform.store(batch.means(0, 0));
            }
        }

        /** Replaces scores by exp(score − peak), and gives their sums. */
        private void weigh(Rows scores, int count, float[] sums) {
            Arrays.fill(peak, Float.NEGATIVE_INFINITY);
            Arrays.fill(sums, 0);
            Simd.KERNELS.peak(scores, count, peak);
            Simd.KERNELS.exp(scores, count, peak, sums);
        }

        /** Puts a slice on the scale of the highest peak, and adds it to the totals. */
        private void addShares(int beta) {
            float weight = (float) transform.weight(beta);
            for (int lane = 0; lane < TILE; lane++) {
                float share = weight * peaks.get(beta, lane);
                totals[lane] += share * masses[beta][lane];
                masses[beta][lane] = share;
            }
        }

        private void normalise(int beta) {
            for (int lane = 0; lane < TILE; lane++) {
                masses[beta][lane] /= totals[lane];
            }
            transform.scale(beta, masses[beta]);
        }
    }
}
