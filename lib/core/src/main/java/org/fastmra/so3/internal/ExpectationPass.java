package org.fastmra.so3.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastmra.data.internal.Pass;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.harmonics.internal.Matrices;
import org.fastmra.internal.simd.GramSum;
import org.fastmra.internal.simd.Simd;
import org.fastmra.internal.simd.Tiles;
import org.fastmra.so3.internal.Quadrature.Degrees;

/**
 * The E-step, under several signals at once so that the data are read once. The sums are ‖Y‖² and Y_0, and then for
 * each signal the log-evidence and, degree by degree, μᵀY and perhaps μᵀμ.
 *
 * @param models signals with bands 0 to {@code degrees.scored()}
 */
public record ExpectationPass(
        List<double[][][]> models, double sigma, Quadrature quadrature, Degrees degrees, boolean withCertainty)
        implements Pass {
    private static final int TILE = Simd.TILE;

    public ExpectationPass {
        models = List.copyOf(models);
    }

    /** Runs the pass, and returns an expectation for each model. */
    public List<Expectation> run(Run run, String stage, Source source) {
        double[] means = Moments.finite(run.mean(stage, source, this));
        List<Expectation> found = new ArrayList<>();
        int at = 1 + radial();
        for (double[][][] model : models) {
            double[][][] aligned = new double[degrees.highest() + 1][0][];
            double[][][] certainty = new double[degrees.highest() + 1][0][];
            aligned[0] = Matrices.unflatten(means, 1, 1, radial());
            double energy = Arrays.stream(model).mapToDouble(Matrices::energy).sum();
            double misfit = means[0] + energy - 2 * Matrices.inner(aligned[0], model[0]);
            found.add(new Expectation(means[at++] - misfit / (2 * sigma * sigma), aligned, certainty));
            for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                int orders = 2 * l + 1;
                aligned[l] = Matrices.unflatten(means, at, orders, radial());
                if (withCertainty) {
                    certainty[l] = Matrices.unflatten(means, at + orders * radial(), orders, orders);
                }
                at += sumsOfDegree(l);
            }
        }
        return found;
    }

    /** The same as {@link #run}, but it models the filters of a source that has them. */
    public List<Expectation> runWithFilters(Run run, String stage, Source source) {
        return source instanceof FilteredSource
                ? EStep.of(source, sigma).expect(run, stage, 0, source.count(), models, quadrature, degrees)
                : run(run, stage, source);
    }

    @Override
    public int length() {
        int perModel = 1;
        for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
            perModel += sumsOfDegree(l);
        }
        return 1 + radial() + models.size() * perModel;
    }

    @Override
    public Worker newWorker(Source.Reader reader) {
        return new Summer(reader);
    }

    private int radial() {
        return models.get(0)[0][0].length;
    }

    private int sumsOfDegree(int l) {
        return (2 * l + 1) * (radial() + (withCertainty ? 2 * l + 1 : 0));
    }

    private final class Summer implements Worker {
        private final Source.Reader reader;
        private final int radial = radial();
        private final int rows = (degrees.top() + 1) * (degrees.top() + 1);
        private final Posterior posterior = quadrature.posterior(degrees);
        private final Batch batch = new Batch(quadrature.tiles(), degrees.top());
        private final float[][] tiles = new float[batch.tiles][rows * radial * TILE];
        private final float[] squares = new float[TILE];
        private final CrossMatrices[] crosses = new CrossMatrices[models.size()];
        private final GramSum[][] aligned = new GramSum[models.size()][degrees.highest() + 1];
        private final GramSum[][] certainty = new GramSum[models.size()][degrees.highest() + 1];
        private final double[] logEvidence = new double[models.size()];

        Summer(Source.Reader reader) {
            this.reader = reader;
            for (int model = 0; model < crosses.length; model++) {
                crosses[model] = new CrossMatrices(models.get(model), sigma);
                for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                    aligned[model][l] = GramSum.of(2 * l + 1, radial);
                    certainty[model][l] = GramSum.symmetric(withCertainty ? 2 * l + 1 : 0);
                }
            }
        }

        @Override
        public void add(long first, int count, double[] sums) {
            Arrays.fill(logEvidence, 0);
            for (int done = 0; done < count; done += batch.tiles * TILE) {
                batch.first = first + done;
                batch.count = Math.min(batch.tiles * TILE, count - done);
                for (int tile = 0; tile < batch.tiles; tile++) {
                    read(tile, sums);
                }
                for (batch.model = 0; batch.model < crosses.length; batch.model++) {
                    expect(batch.model);
                }
            }
            int at = 1 + radial;
            for (int model = 0; model < crosses.length; model++) {
                sums[at++] = logEvidence[model];
                for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                    at = certainty[model][l].drainTo(sums, aligned[model][l].drainTo(sums, at));
                }
            }
        }

        private int lanes(int tile) {
            return Math.max(0, Math.min(TILE, batch.count - tile * TILE));
        }

        private void read(int tile, double[] sums) {
            float[] values = tiles[tile];
            if (lanes(tile) == 0) {
                Arrays.fill(values, 0);
                return;
            }
            reader.read(batch.first + (long) tile * TILE, lanes(tile), rows, values);
            Arrays.fill(squares, 0);
            Simd.KERNELS.dot(values, 0, values, 0, rows * radial, squares);
            for (int lane = 0; lane < TILE; lane++) {
                sums[0] += squares[lane];
                for (int q = 0; q < radial; q++) {
                    sums[1 + q] += values[q * TILE + lane];
                }
            }
        }

        private void expect(int model) {
            for (int tile = 0; tile < batch.tiles; tile++) {
                crosses[model].fill(tiles[tile], posterior.firstScored(batch), batch, tile);
            }
            posterior.infer(batch);
            for (int i = 0; i < batch.count; i++) {
                logEvidence[model] += batch.logEvidence[i];
            }
            if (batch.count < TILE && withCertainty) {
                Tiles.clearLanes(batch.means, batch.offset(1, 0) / TILE, batch.count);
            }
            for (int tile = 0; tile < batch.tiles; tile++) {
                for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                    int mean = batch.offset(tile, l);
                    aligned[model][l].add(2 * l + 1, batch.means, mean, tiles[tile], l * l * radial * TILE);
                    certainty[model][l].add(2 * l + 1, batch.means, mean, batch.means, mean);
                }
            }
        }
    }
}
