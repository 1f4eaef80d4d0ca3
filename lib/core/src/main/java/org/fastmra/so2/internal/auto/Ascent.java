package org.fastmra.so2.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.so2.internal.Spectra;
import org.fastmra.so2.internal.model.PlainModel;
import org.fastmra.so2.internal.posterior.Quadratures;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Climbs the likelihood by BFGS, started from the Fisher information. It works on magnitudes and phases: at low SNR the
 * data fix the first far better than the second, and EM crawls along the curved valley that this makes.
 */
final class Ascent {
    /**
     * A local maximum of the likelihood.
     *
     * @param objective the log-likelihood of all the data, comparable between values of sigma
     * @param covariance that of the coordinates of {@link GradientPass}, with magnitudes in units of {@code unit}
     * @param trace the log-likelihood per observation at each step
     */
    record Peak(
            Complex[] spectrum,
            double sigma,
            double objective,
            int[] frequencies,
            RealMatrix covariance,
            double unit,
            List<Double> trace,
            boolean converged) {}

    private record Point(
            RealVector polar,
            Complex[] spectrum,
            double sigma,
            double logLikelihood,
            double objective,
            RealVector gradient,
            double[] means) {}

    private final PlainModel model;
    private final int[] frequencies;
    private final Run run;
    private final String stage;
    private final int angles;
    private final int size;
    private final double count;
    private final double snr;
    /** 1 for a coordinate that moves; 0 for the phase that fixes the rotation, and for a σ that is not fitted. */
    private final RealVector free;

    private final RealVector origin;

    /** Prepares to fit the frequencies, one at least, at which {@code start} is not zero. */
    Ascent(PlainModel model, Complex[] start, boolean fitSigma, Run run, String stage) {
        this.model = model;
        this.run = run;
        this.stage = stage;
        frequencies = IntStream.range(1, start.length)
                .filter(k -> Spectra.power(start[k]) > 0)
                .toArray();
        angles = Quadratures.resolving(start, model.sigma());
        size = 2 * frequencies.length + 1;
        count = (double) model.count();
        snr = Spectra.movingPower(start) / (model.sigma() * model.sigma());
        origin = new ArrayRealVector(size);
        int strongest = 0;
        for (int i = 0; i < frequencies.length; i++) {
            origin.setEntry(2 * i, start[frequencies[i]].norm() / model.sigma());
            origin.setEntry(2 * i + 1, start[frequencies[i]].getArgument());
            strongest = origin.getEntry(2 * i) > origin.getEntry(2 * strongest) ? i : strongest;
        }
        free = new ArrayRealVector(size, 1);
        free.setEntry(2 * strongest + 1, 0);
        free.setEntry(size - 1, fitSigma && snr < Tuning.HIGH_SNR ? 1 : 0);
    }

    Peak climb() {
        Point point = evaluate(origin, true);
        RealMatrix inverse = covariance(point);
        List<Double> trace = new ArrayList<>(List.of(point.logLikelihood()));
        while (trace.size() <= Tuning.MAX_STEPS) {
            RealVector step = inverse.operate(point.gradient());
            Optional<Point> next = step.dotProduct(point.gradient()) < Tuning.SETTLED
                    ? Optional.empty()
                    : search(point, bounded(point, step));
            if (next.isEmpty()) {
                break;
            }
            inverse = updated(inverse, point, next.get());
            point = next.get();
            trace.add(point.logLikelihood());
        }
        RealMatrix covariance = trace.size() == 1 ? inverse : covariance(evaluate(point.polar(), true));
        return new Peak(
                point.spectrum(),
                point.sigma(),
                point.objective(),
                frequencies,
                covariance,
                model.sigma(),
                trace,
                trace.size() <= Tuning.MAX_STEPS);
    }

    /** Shortens a step to where a quadratic model can hold: a radian of phase, and a part of the largest magnitude. */
    private RealVector bounded(Point point, RealVector step) {
        double largest = IntStream.range(0, frequencies.length)
                .mapToDouble(i -> Math.abs(point.polar().getEntry(2 * i)))
                .max()
                .orElseThrow();
        double excess = Math.max(1, Math.abs(step.getEntry(size - 1)) / Tuning.MAX_NOISE_STEP);
        for (int i = 0; i < size - 1; i++) {
            excess = Math.max(excess, Math.abs(step.getEntry(i)) / (i % 2 == 0 ? largest / 2 : 1));
        }
        return step.mapDivide(excess);
    }

    /** Halves a step until it gains. Where rounding could hide the gain, the two gradients measure it instead. */
    private Optional<Point> search(Point from, RealVector longest) {
        double rounding = count * 1e-6 * (snr + Math.sqrt(snr));
        RealVector step = longest;
        for (int halving = 0; halving <= Tuning.MAX_HALVINGS; halving++) {
            Point to = evaluate(from.polar().add(step), false);
            double gain = to.objective() - from.objective();
            if (Math.abs(gain) > rounding
                    ? gain > 0
                    : step.dotProduct(from.gradient().add(to.gradient())) > 0) {
                return Optional.of(to);
            }
            step = step.mapDivide(2);
        }
        return Optional.empty();
    }

    /** The BFGS update of the inverse curvature. Where the likelihood is not concave, it lengthens the next step. */
    private RealMatrix updated(RealMatrix inverse, Point from, Point to) {
        RealVector step = to.polar().subtract(from.polar());
        RealVector change = from.gradient().subtract(to.gradient());
        double curvature = step.dotProduct(change);
        double slope = step.dotProduct(from.gradient());
        if (curvature < Tuning.LEAST_CURVATURE * slope) {
            return inverse.add(step.outerProduct(step).scalarMultiply(2 / slope));
        }
        RealMatrix projector = MatrixUtils.createRealIdentityMatrix(size)
                .subtract(step.outerProduct(change).scalarMultiply(1 / curvature));
        return projector
                .multiply(inverse)
                .multiplyTransposed(projector)
                .add(step.outerProduct(step).scalarMultiply(1 / curvature));
    }

    private Point evaluate(RealVector polar, boolean withInformation) {
        Complex[] spectrum = model.constant();
        for (int i = 0; i < frequencies.length; i++) {
            spectrum[frequencies[i]] = Spectra.polar(polar.getEntry(2 * i) * model.sigma(), polar.getEntry(2 * i + 1));
        }
        double sigma = model.sigma() * Math.exp(polar.getEntry(size - 1) / 2);
        int zeroDegrees = model.measured().zeroDegrees();
        GradientPass pass = new GradientPass(
                spectrum, frequencies, polar.toArray(), model.sigma(), sigma, zeroDegrees, angles, withInformation);
        double[] means = run.mean(stage, model.source(), pass);
        double logLikelihood = model.withSigma(sigma).logLikelihood(spectrum, means[size]);
        // The paper's form has frequency 0 as one real number, and leaves out the Gaussians' normalisation.
        double zero = (zeroDegrees - 1) * model.moments().second()[0] / (2 * sigma * sigma);
        double normalisation = (2 * model.bandlimit() + zeroDegrees) * Math.log(sigma);
        RealVector gradient =
                new ArrayRealVector(means, 0, size).ebeMultiply(free).mapMultiply(count);
        return new Point(
                polar, spectrum, sigma, logLikelihood, count * (logLikelihood - zero - normalisation), gradient, means);
    }

    /** Inverts the information. A weak prior on every coordinate keeps it positive where the data say nothing. */
    private RealMatrix covariance(Point point) {
        double[] means = point.means();
        RealMatrix information = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double centred = means[size + 1 + i * size + j] - means[i] * means[j];
                information.setEntry(i, j, count * centred * free.getEntry(i) * free.getEntry(j));
                information.setEntry(j, i, information.getEntry(i, j));
            }
            information.addToEntry(i, i, i % 2 == 1 ? Tuning.PHASE_PRIOR : 1);
        }
        RealMatrix mask = MatrixUtils.createRealDiagonalMatrix(free.toArray());
        return mask.multiply(new CholeskyDecomposition(information).getSolver().getInverse());
    }
}
