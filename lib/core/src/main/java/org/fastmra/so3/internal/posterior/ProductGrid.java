package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import org.fastmra.harmonics.internal.Grid;
import org.fastmra.harmonics.internal.GridTransform;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Kernels;
import org.fastmra.internal.simd.Simd;

/** The separable back end. Each slice of the grid is scored, weighted and taken back while it is in the cache. */
public record ProductGrid(Grid grid) implements Quadrature {
    @Override
    public Posterior posterior(Degrees degrees) {
        return new Separable(grid, degrees);
    }

    @Override
    public String toString() {
        return "grid " + grid;
    }

    private static final class Separable implements Posterior {
        private static final int TILE = Simd.TILE;

        private final GridTransform transform;
        private final boolean wantsMeans;

        /** For each β and lane: the highest score, and Σ exp(score − peak), which then becomes the slice's factor. */
        private final float[][] peaks;

        private final float[][] masses;
        private final double[] shares;

        Separable(Grid grid, Degrees degrees) {
            transform = new GridTransform(grid, degrees.scored(), degrees.lowest(), degrees.highest());
            wantsMeans = degrees.highest() > 0;
            peaks = new float[grid.betas()][TILE];
            masses = new float[grid.betas()][TILE];
            shares = new double[grid.betas()];
        }

        @Override
        public void infer(Batch batch) {
            transform.load(batch.cross, 0);
            for (int beta = 0; beta < peaks.length; beta++) {
                Checks.notInterrupted();
                float[] scores = transform.slice(beta);
                Arrays.fill(peaks[beta], Float.NEGATIVE_INFINITY);
                Arrays.fill(masses[beta], 0);
                Simd.KERNELS.peak(scores, 0, transform.sliceSize(), peaks[beta]);
                Simd.KERNELS.exp(scores, 0, transform.sliceSize(), peaks[beta], masses[beta]);
                if (wantsMeans) {
                    transform.absorb(beta);
                }
            }
            for (int lane = 0; lane < TILE; lane++) {
                batch.logEvidence[lane] = normalise(lane);
            }
            if (wantsMeans) {
                for (int beta = 0; beta < peaks.length; beta++) {
                    transform.scale(beta, masses[beta]);
                }
                transform.store(batch.means, 0);
            }
        }

        /** Puts the slices on one scale, and returns the log-evidence. */
        private double normalise(int lane) {
            float peak = peaks[0][lane];
            for (float[] slicePeaks : peaks) {
                peak = slicePeaks[lane] > peak ? slicePeaks[lane] : peak;
            }
            double total = 0;
            for (int beta = 0; beta < peaks.length; beta++) {
                double drop = (double) peaks[beta][lane] - peak;
                shares[beta] = drop < Kernels.EXP_FLOOR / 2 ? 0 : transform.weight(beta) * Math.exp(drop);
                total += shares[beta] * masses[beta][lane];
            }
            for (int beta = 0; beta < peaks.length; beta++) {
                masses[beta][lane] = (float) (shares[beta] / total);
            }
            return peak + Math.log(total);
        }
    }
}
