package org.fastmra.so3.internal.posterior;

import java.util.Arrays;
import java.util.List;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.TileRotator;
import org.fastmra.harmonics.internal.Wigner;
import org.fastmra.internal.simd.LinearMap;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.so3.internal.posterior.PeakClimber.Peak;

/** A posterior as a mixture of Gaussian peaks: μ_l = Σ_k w_k D_l(g_k) S_l, where S_l is the blur of one peak. */
final class LaplacePosterior implements Posterior {
    private static final int TILE = Simd.TILE;

    /** Added to each curvature, so that the peak of an axially symmetric molecule spans one turn and no more. */
    private static final double FLATTEST = 1 / (2 * Math.PI);

    private final Quadrature.Degrees degrees;
    private final PeakClimber climber;
    private final TileRotator rotator;
    private final double logVolume;

    private final Rows blur;
    private final Rows term;
    private final float[] weights = new float[TILE];
    private final LinearMap[] accumulate;

    LaplacePosterior(LocalSearch search, Quadrature.Degrees degrees) {
        this.degrees = degrees;
        climber = new PeakClimber(degrees.scored(), search, PeakClimber.MAX_PEAKS, search.starts(degrees.scored()));
        rotator = new TileRotator(degrees.highest(), l -> 2 * l + 1);
        Eigen axes = Eigen.of(search.curvature());
        double[] variances = axes.values(value -> 1 / (Math.max(value, 0) + FLATTEST));
        logVolume =
                Arrays.stream(variances).map(v -> Math.log(2 * Math.PI * v) / 2).sum()
                        - Math.log(8 * Math.PI * Math.PI);
        blur = TileRotator.broadcast(Bands.of(degrees.highest(), l -> blur(l, axes.vectors(), variances)));

        term = Rows.allocate(entries(degrees.highest()));
        int[] row = {0};
        accumulate = new LinearMap[degrees.highest() + 1];
        Arrays.setAll(
                accumulate,
                l -> new LinearMap(
                        List.of(LinearMap.Part.of(row, row, (out, in) -> 1).repeated(entries(l), 1, 1))));
    }

    private static int entries(int degree) {
        return (2 * degree + 1) * (2 * degree + 1);
    }

    @Override
    public void infer(Batch batch) {
        List<List<Peak>> peaks = climber.find(batch.cross(0, 0));
        double[] logTotals =
                peaks.stream().mapToDouble(LaplacePosterior::logTotal).toArray();
        Arrays.setAll(batch.logEvidence, lane -> logTotals[lane] + logVolume);
        batch.means(0, 0).fill(Wigner.entriesBelow(degrees.highest() + 1), 0);
        int rounds = degrees.highest() == 0
                ? 0
                : peaks.stream().mapToInt(List::size).max().orElseThrow();
        for (int rank = 0; rank < rounds; rank++) {
            Arrays.fill(weights, 0);
            for (int lane = 0; lane < TILE; lane++) {
                if (rank < peaks.get(lane).size()) {
                    Peak peak = peaks.get(lane).get(rank);
                    rotator.set(lane, peak.rotation());
                    weights[lane] = (float) Math.exp(peak.score() - logTotals[lane]);
                }
            }
            for (int l = degrees.lowest(); l <= degrees.highest(); l++) {
                rotator.rotate(l, blur.from(Wigner.entriesBelow(l)), term);
                Simd.KERNELS.scale(term, entries(l), weights);
                accumulate[l].add(term, batch.means(0, l));
            }
        }
    }

    private static double logTotal(List<Peak> peaks) {
        double top = peaks.get(0).score();
        return top
                + Math.log(peaks.stream()
                        .mapToDouble(peak -> Math.exp(peak.score() - top))
                        .sum());
    }

    /** E D_l(exp ξ) ≈ exp(½ Σ_a v_a G_a²), for independent turns of variance v_a about the principal axes. */
    private static Matrix blur(int l, Matrix axes, double[] variances) {
        List<Matrix> generators = Wigner.generators(l);
        Matrix exponent = Matrix.zeros(2 * l + 1, 2 * l + 1);
        for (int a = 0; a < 3; a++) {
            Matrix about = Matrix.zeros(2 * l + 1, 2 * l + 1);
            for (int c = 0; c < 3; c++) {
                about = about.plus(axes.get(a, c), generators.get(c));
            }
            exponent = exponent.plus(variances[a] / 2, about.times(about));
        }
        return Eigen.of(exponent).apply(value -> value < -20 ? 0 : Math.exp(value));
    }
}
