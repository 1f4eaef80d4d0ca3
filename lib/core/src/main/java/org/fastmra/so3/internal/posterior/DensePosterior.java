package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import org.fastmra.data.internal.StateCache;
import org.fastmra.internal.Checks;
import org.fastmra.internal.simd.Block;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.internal.simd.Transposer;

/** The back end for any list of rotations: one dense product gives the scores, and another the means. */
final class DensePosterior implements Posterior {
    private static final int TILE = Simd.TILE;

    /** The weights below this share of the largest add up to about the rounding of the scores. */
    private static final float NEGLIGIBLE = 1e-6f;

    /** Adding matrices one by one costs about this many times more an entry than the dense product. */
    private static final int SPARSE_COST = 8;

    /** Matrices added in one sweep: as many streams as the prefetcher follows. */
    private static final int STREAMS = 8;

    private final WignerTable table;
    private final Quadrature.Degrees degrees;

    private final Rows weights;
    private final Rows matrices;
    private final float[] peaks = new float[TILE];
    private final float[] totals = new float[TILE];
    private final int[][] support;
    private final int[] supportSizes;

    DensePosterior(WignerTable table, Quadrature.Degrees degrees) {
        this.table = table;
        this.degrees = degrees;

        weights = Rows.allocate((long) table.tiles * table.count);
        matrices = Rows.allocate(table.degree(degrees.top()).stride);
        support = new int[table.tiles * TILE][table.count];
        supportSizes = new int[support.length];
    }

    @Override
    public int firstScored(Batch batch) {
        return batch.running.map(scores -> scores.version() + 1).orElse(1);
    }

    @Override
    public void infer(Batch batch) {
        score(batch);
        boolean sparse = degrees.wantsMeans();
        int budget = support.length * table.count / SPARSE_COST;
        for (int tile = 0; tile < table.tiles; tile++) {
            weigh(batch, tile);
            if (sparse) {
                // Searching is slow too, so it ends at a tile that takes twice its share.
                int allowed = Math.min(budget, 2 * TILE * table.count / SPARSE_COST);
                int found = findSupport(tile, allowed);
                budget -= found;
                sparse = found < allowed;
            }
        }
        for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
            Checks.notInterrupted();
            if (sparse) {
                sparseMeans(batch, l);
            } else {
                denseMeans(batch, l);
            }
        }
    }

    private void score(Batch batch) {
        if (batch.running.isEmpty()) {
            weights.fill(table.tiles * table.count, 0);
            addScores(batch, 1, weights);
            return;
        }
        StateCache.Block scores = batch.running.get();
        addScores(batch, scores.version() + 1, Rows.of(scores.values()));
        scores.setVersion(degrees.scored());
        Rows.of(scores.values()).copyTo(weights, table.tiles * table.count);
    }

    private void addScores(Batch batch, int firstDegree, Rows scores) {
        for (int panel = 0; panel < table.panels(); panel++) {
            Checks.notInterrupted();
            for (int l = firstDegree; l <= degrees.scored(); l++) {
                for (LinearMap piece : table.degree(l).toScores(panel)) {
                    for (int tile = 0; tile < table.tiles; tile++) {
                        piece.add(batch.cross(tile, l), scores.from(tile * table.count));
                    }
                }
            }
        }
    }

    /** Turns a tile's scores into probabilities, and leaves the largest of each lane in {@code totals}. */
    private void weigh(Batch batch, int tile) {
        Rows rows = weights.from(tile * table.count);
        Arrays.fill(peaks, Float.NEGATIVE_INFINITY);
        Arrays.fill(totals, 0);
        Simd.KERNELS.peak(rows, table.count, peaks);
        Simd.KERNELS.exp(rows, table.count, peaks, totals);
        for (int lane = 0; lane < TILE; lane++) {
            batch.logEvidence[tile * TILE + lane] = peaks[lane] + Math.log((double) totals[lane] / table.count);
            totals[lane] = tile * TILE + lane < batch.count ? 1 / totals[lane] : 0;
        }
        Simd.KERNELS.scale(rows, table.count, totals);
    }

    /** Lists the rotations that count in each lane, and returns how many; it gives up once they pass the budget. */
    private int findSupport(int tile, int budget) {
        Arrays.fill(supportSizes, tile * TILE, (tile + 1) * TILE, 0);
        int found = 0;
        for (int g = 0; g < table.count && found < budget; g++) {

            for (int lane = 0; lane < TILE; lane++) {
                if (weights.get(tile * table.count + g, lane) > NEGLIGIBLE * totals[lane]) {
                    support[tile * TILE + lane][supportSizes[tile * TILE + lane]++] = g;
                    found++;
                }
            }
        }
        return found;
    }

    private void denseMeans(Batch batch, int l) {
        for (int tile = 0; tile < table.tiles; tile++) {
            batch.means(tile, l).fill(table.degree(l).entries, 0);
        }
        for (int panel = 0; panel < table.panels(); panel++) {
            for (LinearMap piece : table.degree(l).toMeans(panel)) {
                for (int tile = 0; tile < table.tiles; tile++) {
                    piece.add(weights.from(tile * table.count), batch.means(tile, l));
                }
            }
        }
    }

    /** Where posteriors are sharp, each observation adds up its few matrices, with vectors along their entries. */
    private void sparseMeans(Batch batch, int l) {
        WignerTable.Degree degree = table.degree(l);
        Block[] terms = {
            new Block(new float[STREAMS], new int[STREAMS], new int[1], degree.stride / TILE, TILE, TILE, true)
        };
        for (int tile = 0; tile < table.tiles; tile++) {
            matrices.fill(degree.stride, 0);
            for (int lane = 0; lane < TILE; lane++) {
                for (int from = 0; from < supportSizes[tile * TILE + lane]; from += STREAMS) {
                    setTerms(terms[0], tile, lane, from, degree.stride);
                    Simd.KERNELS.multiply(
                            terms,
                            degree.matrices,
                            0,
                            matrices.array(),
                            matrices.origin() + lane * degree.stride,
                            true);
                }
            }
            Rows means = batch.means(tile, l);
            Transposer.CHOSEN.toTile(
                    matrices.array(), matrices.origin(), degree.stride, degree.entries, means.array(), means.origin());
        }
    }

    /** Past the end of a lane's rotations, the last one is repeated with no weight. */
    private void setTerms(Block terms, int tile, int lane, int from, int stride) {
        int size = supportSizes[tile * TILE + lane];
        for (int i = 0; i < STREAMS; i++) {
            int g = support[tile * TILE + lane][Math.min(from + i, size - 1)];
            terms.weights()[i] = from + i < size ? weights.get(tile * table.count + g, lane) : 0;
            terms.inOffsets()[i] = g * stride;
        }
    }
}
