package org.fastmra.imaging.internal.projection;

import static org.fastmra.internal.simd.Simd.TILE;

import java.util.Arrays;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.Phases;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.internal.simd.Rows;
import org.fastmra.internal.simd.Simd;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * Climbs from a pose and a shift to the top of their peak, by the method of Gauss and Newton, with the image's own CTF.
 * The parameters are small turns about the image's three axes, and then the shift. For one thread.
 */
final class Polishing {
    private static final int PARAMETERS = 5;
    private static final int MOST_STEPS = 4;

    /** A step that promises less log-likelihood than this is not taken. */
    private static final double SETTLED = 0.1;

    /** In radians squared: a prior that keeps a step short where the image does not change, as about a long axis. */
    private static final double TURN_VARIANCE = 0.04;

    private final Band band;
    private final int count;
    private final ShiftPrior prior;
    private final double nudge;
    private final float[] weights;
    private final float[] centred;
    private final float[] slice;
    private final float[] weighted;
    private final float[] residual;
    private final float[][] slopes;
    private final float[] lanes = new float[TILE];

    /**
     * An image against a map at one pose.
     *
     * @param shift what centres the image, in boxes
     * @param cross Σ Re(data · conj slice)
     * @param power Σ weights · |slice|²
     */
    record Fit(Rotation pose, Shift shift, double cross, double power) {
        double logLikelihood() {
            return 2 * cross - power;
        }
    }

    Polishing(Band band, ShiftPrior prior) {
        this.band = band;
        this.prior = prior;
        count = band.count();
        // The slopes are differences over a quarter of a cycle at the band's limit.
        nudge = 0.25 / band.limit();
        int length = (2 * count + TILE - 1) / TILE * TILE;
        weights = new float[length];
        centred = new float[length];
        slice = new float[length];
        weighted = new float[length];
        residual = new float[length];
        slopes = new float[PARAMETERS][length];
    }

    /** Returns the logarithm of the posterior density, but for a constant. */
    double height(Fit fit) {
        return fit.logLikelihood() + prior.logDensity(fit.shift());
    }

    Fit climb(Image image, FineGrid map, Rotation pose, Shift shift) {
        Fit best = fit(image, map, pose, shift);
        for (int i = 0; i < MOST_STEPS; i++) {
            double[] step = new double[PARAMETERS];
            if (newton(map, best, step) < SETTLED) {
                break;
            }
            Fit next = after(image, map, best, step, 1);
            if (!(height(next) > height(best))) {
                next = after(image, map, best, step, 0.4);
            }
            if (!(height(next) > height(best))) {
                break;
            }
            best = next;
        }
        return best;
    }

    private Fit after(Image image, FineGrid map, Fit from, double[] step, double share) {
        double angle = Math.sqrt(step[0] * step[0] + step[1] * step[1] + step[2] * step[2]);
        Rotation turn = angle > 0 ? Rotation.aboutAxis(step[0], step[1], step[2], share * angle) : Rotation.identity();
        Shift shift = from.shift().plus(new Shift(step[3], step[4], 0).times(share));
        return fit(image, map, turn.times(from.pose()), prior.within(shift));
    }

    /** Compares an image with one slice, and leaves their {@link #residual()}. */
    Fit fit(Image image, FineGrid map, Rotation pose, Shift shift) {
        System.arraycopy(image.weights(), 0, weights, 0, count);
        System.arraycopy(image.weights(), 0, weights, count, count);
        System.arraycopy(image.real(), 0, centred, 0, count);
        System.arraycopy(image.imaginary(), 0, centred, count, count);
        Phases.move(band.frequencies(), count, centred, shift);
        map.slice(band.frequencies(), count, pose.matrix(), slice, 0);
        weigh(slice);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = centred[i] - weighted[i];
        }
        return new Fit(pose, shift, dot(centred, slice), dot(weighted, slice));
    }

    /** Returns data − weights · slice, for the last fit. */
    float[] residual() {
        return residual;
    }

    /** Writes the step from the last fit, and returns what it promises. */
    private double newton(FineGrid map, Fit fit, double[] step) {
        findSlopes(map, fit.pose());
        double[][] curvature = new double[PARAMETERS][PARAMETERS];
        double[] gradient = new double[PARAMETERS];
        double[] shift = fit.shift().toArray();
        for (int i = 0; i < PARAMETERS; i++) {
            weigh(slopes[i]);
            for (int j = 0; j <= i; j++) {
                curvature[i][j] = 2 * dot(weighted, slopes[j]);
                curvature[j][i] = curvature[i][j];
            }
            double stiffness = i < 3 ? 1 / TURN_VARIANCE : prior.stiffness(fit.shift());
            // The factor outweighs the rounding of the sums, however strong the image is.
            curvature[i][i] = 1.001 * curvature[i][i] + stiffness;
            gradient[i] = 2 * dot(residual, slopes[i]) - (i < 3 ? 0 : stiffness * shift[i - 3]);
        }
        ArrayRealVector uphill = new ArrayRealVector(gradient, false);
        var solved = new CholeskyDecomposition(new Array2DRowRealMatrix(curvature, false))
                .getSolver()
                .solve(uphill);
        Arrays.setAll(step, solved::getEntry);
        return solved.dotProduct(uphill) / 2;
    }

    private void findSlopes(FineGrid map, Rotation pose) {
        float perRadian = (float) (1 / nudge);
        for (int axis = 0; axis < 3; axis++) {
            Rotation turn = Rotation.aboutAxis(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, nudge);
            float[] slope = slopes[axis];
            map.slice(band.frequencies(), count, turn.times(pose).matrix(), slope, 0);
            for (int i = 0; i < slope.length; i++) {
                slope[i] = perRadian * (slope[i] - slice[i]);
            }
        }
        // Moving the image by δ is as moving the slice by −δ, which multiplies it by exp(2πi k·δ).
        float cycle = prior.reach() > 0 ? (float) (2 * Math.PI) : 0;
        for (int k = 0; k < count; k++) {
            float x = cycle * band.frequencies().x(k);
            float y = cycle * band.frequencies().y(k);
            slopes[3][k] = -x * slice[count + k];
            slopes[3][count + k] = x * slice[k];
            slopes[4][k] = -y * slice[count + k];
            slopes[4][count + k] = y * slice[k];
        }
    }

    private void weigh(float[] values) {
        for (int i = 0; i < weighted.length; i++) {
            weighted[i] = weights[i] * values[i];
        }
    }

    private double dot(float[] a, float[] b) {
        Arrays.fill(lanes, 0);
        Simd.KERNELS.dot(Rows.of(a), Rows.of(b), a.length / TILE, lanes);
        double sum = 0;
        for (float lane : lanes) {
            sum += lane;
        }
        return sum;
    }
}
