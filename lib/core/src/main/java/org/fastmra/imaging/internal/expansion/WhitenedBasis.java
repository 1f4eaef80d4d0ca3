package org.fastmra.imaging.internal.expansion;

import java.util.Arrays;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.linalg.internal.Eigen;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.internal.RadialFunctions;

/**
 * The ball basis below Nyquist, with each degree's radial functions mixed so that an average particle's noise is white
 * and of variance 1 in it. Mixing coefficients, unlike filtering the particles, keeps the molecule inside the ball, and
 * is undone exactly; undoing it is also the CTF correction. Columns above Nyquist are zero.
 */
final class WhitenedBasis {
    /** The unitary transform of a basis function is this times (−i)^l Y(k) and its radial transform. */
    private static final double PLANE_WAVE = 4 * Math.PI / Math.pow(2, 1.5);

    /** Combinations that the filters all but erase are amplified by no more than the root of its inverse. */
    private static final double LEAST_EIGENVALUE = 1e-5;

    private final int diameter;

    /** The ball's diameter over the box's width. */
    private final double extent;

    private final int radialCount;
    private final RadialFunctions[] functions;
    private final Matrix[] mixing;
    private final Matrix[] unmixing;

    /** Makes the basis of a ball in the box, for particles whose weights over their noise's variance add up to this in each shell. */
    WhitenedBasis(Frequencies frequencies, double[] precision, BallBasis plain) {
        int bandlimit = plain.bandlimit();
        this.diameter = plain.size();
        this.extent = (double) diameter / frequencies.size();
        this.radialCount = plain.radialCount();
        this.functions = new RadialFunctions[bandlimit + 1];
        this.mixing = new Matrix[bandlimit + 1];
        this.unmixing = new Matrix[bandlimit + 1];
        for (int l = 0; l <= bandlimit; l++) {
            int kept = new RadialFunctions(l, radialCount).countUpTo(diameter / 2.0);
            functions[l] = new RadialFunctions(l, kept);
            double[][] gram = gram(functions[l], kept, frequencies, precision);
            mixing[l] = kept == 0 ? Matrix.zeros(0, 0) : inverseRoot(Matrix.of(gram));
            unmixing[l] = kept == 0 ? mixing[l] : Matrix.of(gram).times(mixing[l]);
        }
    }

    /** Returns the covariance of one degree's noise, averaged over orientations. */
    private double[][] gram(RadialFunctions radial, int count, Frequencies frequencies, double[] precision) {
        double[][] gram = new double[count][count];
        for (Frequencies.Shell shell : frequencies.shells()) {
            double[] overlaps = radial.transform(cycles(shell.length()));
            double weight = 2 * precision[shell.index()] * planeWave() * planeWave() / (4 * Math.PI);
            for (int p = 0; p < count; p++) {
                for (int q = 0; q < count; q++) {
                    gram[p][q] += weight * overlaps[p] * overlaps[q];
                }
            }
        }
        return gram;
    }

    private static Matrix inverseRoot(Matrix gram) {
        Eigen eigen = Eigen.of(gram);
        double least = LEAST_EIGENVALUE * eigen.largest();
        return eigen.apply(value -> least > 0 ? 1 / Math.sqrt(Math.max(value, least)) : 0);
    }

    private double planeWave() {
        return PLANE_WAVE * Math.pow(extent, 1.5);
    }

    /** Returns the cycles across the ball of a frequency of this length in the box. */
    double cycles(double length) {
        return extent * length;
    }

    int diameter() {
        return diameter;
    }

    int bandlimit() {
        return functions.length - 1;
    }

    int rows() {
        return functions.length * functions.length;
    }

    int radialCount() {
        return radialCount;
    }

    /**
     * Returns the transform of each function of a degree at a frequency of this length, without its harmonic: the real
     * part for an even degree, and the imaginary part for an odd one. The other part is zero.
     */
    double[] response(int degree, double length) {
        return responseAcross(degree, cycles(length));
    }

    /** The same at so many cycles across the ball. */
    double[] responseAcross(int degree, double cycles) {
        double factor = (degree + 1) % 4 < 2 ? planeWave() : -planeWave();
        return mixed(mixing[degree], functions[degree].transform(cycles), factor);
    }

    /** Returns a signal of this basis in the plain ball basis. */
    BallSignal toBall(Bands signal) {
        return mixed(mixing, signal.signal());
    }

    /** Returns a signal of the plain ball basis in this one, without what lies above Nyquist. */
    Bands fromBall(BallSignal signal) {
        return Bands.of(mixed(unmixing, signal));
    }

    private BallSignal mixed(Matrix[] byDegree, BallSignal signal) {
        double[][] coefficients = signal.coefficients();
        Arrays.setAll(coefficients, row -> mixed(byDegree[(int) Math.sqrt(row)], coefficients[row], 1));
        return BallSignal.of(coefficients);
    }

    private double[] mixed(Matrix matrix, double[] values, double factor) {
        double[] result = new double[radialCount];
        for (int p = 0; p < matrix.rows(); p++) {
            for (int q = 0; q < matrix.rows(); q++) {
                result[p] += factor * matrix.get(p, q) * values[q];
            }
        }
        return result;
    }
}
